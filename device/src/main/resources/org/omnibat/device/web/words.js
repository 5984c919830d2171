// Puts the service's findings into plain words.

import { distance, minus } from "./geometry.js";

/** @import {Point, RoomMap, Status, Waypoint} from "./types.js" */

/** Every uncertainty on the page is this many standard deviations, which covers 95% of errors. */
export const SIGMAS = 2;

/** A shorter leg of a route is not worth saying. */
const LEAST_LEG_METRES = 0.1;

/** @type {Record<RoomMap["status"], {headline: string, meaning: string, tone: string}>} */
export const VERDICTS = {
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

/** @param {number | null} sigma in metres; null when it is unbounded */
export function margin(sigma) {
  if (sigma === null) {
    return "±?";
  }
  const millimetres = Math.max(1, Math.round(1000 * SIGMAS * sigma));
  return millimetres < 100 ? `±${millimetres} mm` : `±${(millimetres / 1000).toFixed(2)} m`;
}

/**
 * The first advice that names a place: a driver can head for only one.
 * @param {RoomMap} map
 */
export const nextGoal = (map) => map.advice.find((advice) => advice.go_to !== null);

/**
 * The way to a place as the robot's driver sees it, such as "1.2 m ahead, 0.5 m to the left".
 * @param {Waypoint} robot
 * @param {Point} place
 */
export function directions(robot, place) {
  if (robot.yaw === null) {
    return `${distance(robot.position, place).toFixed(1)} m away, at the mark on the map`;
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
  Math.abs(metres) < LEAST_LEG_METRES ? [] : [`${Math.abs(metres).toFixed(1)} m ${metres > 0 ? positive : negative}`];
