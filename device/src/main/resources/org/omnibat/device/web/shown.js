// Which map the page shows: the live one, or that of an earlier survey while the live one goes on out of sight.

/** @import {RoomMap, Shown, Survey} from "./types.js" */

/** @type {Shown | undefined} */
let live;
/** @type {Shown | undefined} */
let opened;
/** @type {((shown: Shown) => void)[]} */
const listeners = [];

export const shown = () => opened ?? live;

/** @param {(shown: Shown) => void} listener */
export const onShown = (listener) => listeners.push(listener);

/** Has every view show the map again. */
export function reshow() {
  const now = shown();
  listeners.forEach((listener) => now && listener(now));
}

/**
 * @param {RoomMap} map
 * @param {string} key differs between surveys, and between maps to locate in
 */
export function setLive(map, key) {
  live = { map, key, earlier: null };
  if (!opened) {
    reshow();
  }
}

/**
 * @param {Survey} survey
 * @param {RoomMap} map
 */
export function showEarlier(survey, map) {
  opened = { map, key: survey.id, earlier: survey };
  reshow();
}

/** Goes back from an earlier survey. */
export function showLive() {
  opened = undefined;
  reshow();
}

/**
 * @param {string} key of the map that they belong to
 * @param {Record<string, string>} names by room id
 */
export function setRoomNames(key, names) {
  const rooms = [live, opened].find((each) => each?.key === key)?.map.rooms ?? [];
  rooms.forEach((room) => (room.name = names[room.id]));
  reshow();
}
