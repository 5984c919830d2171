// Puts the service's findings into plain words.

import { contains, distance, minus } from "./geometry.js";
import { isTrusted, isWhole } from "./plan.js";
import { area, length, roughArea, roughLength, size } from "./units.js";

/** @import {Point, Room, RoomMap, Status, Wall, Waypoint} from "./types.js" */

/** A shorter leg of a route is not worth saying. */
const LEAST_LEG_METRES = 0.1;

/** @type {Record<RoomMap["status"], {headline: string, meaning: string, tone: string}>} */
const VERDICTS = {
  insufficient: { headline: "Not enough heard yet", meaning: "The map needs more pings from more places.", tone: "" },
  ambiguous: {
    headline: "More than one room fits",
    meaning: "Different rooms would give these echoes. The map shows one of them.",
    tone: "wary",
  },
  partial: {
    headline: "The room is still open",
    meaning: "These walls were heard well, but they do not settle the whole room.",
    tone: "wary",
  },
  unique: { headline: "The room is closed", meaning: "Only this room fits the echoes.", tone: "good" },
};

/** @type {Record<Status["state"], {label: string, tone: string}>} */
export const STATES = {
  starting: { label: "Starting", tone: "wary" },
  ready: { label: "Ready", tone: "good" },
  paused: { label: "Paused", tone: "wary" },
  calibrating: { label: "Calibrating", tone: "wary" },
  fault: { label: "Fault", tone: "bad" },
};

/**
 * @param {number} count
 * @param {string} one
 * @param {string} [many]
 */
export const counted = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

/** @param {RoomMap} map */
export function verdict(map) {
  const [all, closed] = [map.rooms.length, map.rooms.filter((room) => room.closed).length];
  const general = VERDICTS[map.status];
  if (all <= 1 || !isTrusted(map)) {
    return general;
  }
  return map.status === "unique"
    ? { ...general, headline: `All ${all} rooms are closed`, meaning: "Only this plan fits the echoes." }
    : {
      ...general,
      headline: `${closed} of ${all} rooms ${closed === 1 ? "is" : "are"} closed`,
      meaning: "A closed room's outline is settled. In the others, only the solid walls were heard well.",
    };
}

/**
 * What matters more than the map's verdict: where a robot stands that locates, or has yet to find itself.
 * @param {Status} status
 * @param {RoomMap} map
 */
export function whereabouts({ mode, location }, { rooms }) {
  if (location?.lost) {
    const meaning = location.map
      ? `The robot is looking for itself in ${location.map}. Drive it through a doorway, or use “Robot is here”.`
      : "There is no map to locate in.";
    return { headline: "Lost", meaning, tone: "wary" };
  }
  const place = mode === "locating" ? location?.pose?.position : undefined;
  const room = place && rooms.find(({ outline }) => contains(outline, place));
  const headline = room ? `Found: ${roomName(room)}` : "Found";
  return place && { headline, meaning: `The robot is located in ${location?.map}.`, tone: "good" };
}

/** @param {Room} room */
export const roomName = ({ id, name }) => name ?? `Room ${id}`;

/**
 * Short enough to stand in the room.
 * @param {Room} room
 */
export const shortFigures = (room) =>
  room.closed
    ? { size: size([room.length, room.width], length), area: area(room.area) }
    : { size: `about ${size([room.length, room.width], roughLength)}`, area: `about ${roughArea(room.area)}` };

/**
 * @param {Room} room
 * @param {RoomMap} map
 */
export const fullFigures = (room, map) =>
  room.closed && isTrusted(map)
    ? {
      size: `${length(room.length, room.length_sigma)} × ${length(room.width, room.width_sigma)}`,
      area: area(room.area, room.area_sigma),
    }
    : shortFigures(room);

/**
 * @param {Wall} wall
 * @param {RoomMap} map
 * @param {boolean} withMargin
 */
export function wallLength(wall, map, withMargin) {
  const metres = distance(wall.corners[0], wall.corners[1]);
  const sigma = withMargin && isTrusted(map) ? wall.length_sigma : null;
  return isWhole(wall, map) ? length(metres, sigma) : `at least ${length(metres)}`;
}

/** @param {number} bytes */
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(bytes < 1e7 ? 1 : 0)} MB`;

/** @param {string} iso */
export const dateAndTime = (iso) => new Date(iso).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });

/**
 * The way to a place as the robot's driver sees it, such as "1.2 m ahead, 0.5 m to the left".
 * @param {Waypoint} robot
 * @param {Point} place
 */
export function directions(robot, place) {
  if (robot.yaw === null) {
    return `${roughLength(distance(robot.position, place))} away, at the mark on the map`;
  }
  const [x, y, z = 0] = minus(place, robot.position);
  const [cos, sin] = [Math.cos(robot.yaw), Math.sin(robot.yaw)];
  const legs = [
    leg(cos * x + sin * y, "ahead", "behind"),
    leg(cos * y - sin * x, "to the left", "to the right"),
    leg(z, "up", "down"),
  ];
  return legs.flat().join(", ") || "Right here";
}

/** @type {(metres: number, positive: string, negative: string) => string[]} */
const leg = (metres, positive, negative) =>
  Math.abs(metres) < LEAST_LEG_METRES ? [] : [`${roughLength(Math.abs(metres))} ${metres > 0 ? positive : negative}`];
