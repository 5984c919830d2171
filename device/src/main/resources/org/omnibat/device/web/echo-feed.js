// Fetches the echo profile and the echogram after each map, one request at a time, to spare a small board.

import { get } from "./api.js";
import { showEchogram } from "./echogram-view.js";
import { showProfile } from "./profile-view.js";

/** @import {EchogramColumn, Ping, Profile, RoomMap, Waypoint} from "./types.js" */

/** As many as the service keeps. */
const MOST_COLUMNS = 200;

/** Old pings' predictions shift as the map is refined, so this often they are all fetched again. */
const REFRESH_MS = 15_000;
const TIMEOUT_MS = 20_000;

/** While the room is open a wall may still turn up this far away. Past its walls there is only reverberation. */
const OPEN_REACH_METRES = 7;
const BEYOND_WALLS_METRES = 0.5;

/** The latest profile can be this many pings ahead of the latest map. */
const MOST_PINGS_AHEAD = 50;

/** @type {EchogramColumn[]} */
let columns = [];
/** What the columns were last fetched whole for, and when. */
let basis = { key: "", time: 0 };
/** @type {{map: RoomMap, survey: string} | undefined} */
let wanted;
let busy = false;
/** @type {Waypoint[]} */
let justPinged = [];
/** @type {{profile: Profile, map: RoomMap} | undefined} */
let latest;

document.addEventListener("visibilitychange", catchUp);

/**
 * @param {RoomMap} map
 * @param {string} survey
 */
export function refreshEchoes(map, survey) {
  wanted = { map, survey };
  catchUp();
}

/** @param {Ping} ping */
export function notePing({ id, pose }) {
  justPinged = [...justPinged, ...(pose ? [pose] : [])].slice(-MOST_PINGS_AHEAD);
  if (latest?.profile.id === id) {
    showLatest(latest);
  }
}

/** @param {{profile: Profile, map: RoomMap}} fetched */
function showLatest({ profile, map }) {
  const waypoint = [...justPinged, ...map.waypoints].findLast(({ id }) => id === profile.id);
  showProfile(profile, Object.values(waypoint?.ranges ?? {}), reachOf(map));
}

/** Serves the newest wish, unless nobody is looking. */
async function catchUp() {
  while (wanted && !busy && !document.hidden) {
    const { map, survey } = wanted;
    wanted = undefined;
    busy = true;
    // An outage is reported by the event stream, whose return brings a map and so another try.
    await fetchEchoes(map, survey).catch(() => {});
    busy = false;
  }
}

/**
 * @param {RoomMap} map
 * @param {string} survey
 */
async function fetchEchoes(map, survey) {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  latest = { profile: await get("profile", signal), map };
  showLatest(latest);

  const key = JSON.stringify([survey, map.status, map.walls.map(({ id }) => id)]);
  const kept = key === basis.key && performance.now() - basis.time < REFRESH_MS ? columns : [];
  const { pings } = await get(`echogram?from=${(kept.at(-1)?.index ?? -1) + 1}`, signal);
  if (kept.length === 0) {
    basis = { key, time: performance.now() };
  }
  columns = [...kept, ...pings].slice(-MOST_COLUMNS);
  showEchogram(columns, reachOf(map));
}

/**
 * How many metres of range are worth showing.
 * @param {RoomMap} map
 */
function reachOf({ status, rooms, waypoints }) {
  const heard = waypoints.slice(-MOST_COLUMNS).flatMap(({ ranges }) => Object.values(ranges));
  // A wall is often loudest by way of the ceiling.
  const headroom = Math.max(0, ...rooms.map((room) => room.headroom ?? 0));
  const farthest = Math.hypot(Math.max(0, ...heard), headroom);
  const least = status === "unique" && heard.length > 0 ? 1 : OPEN_REACH_METRES;
  return Math.ceil(Math.max(least, farthest) + BEYOND_WALLS_METRES);
}
