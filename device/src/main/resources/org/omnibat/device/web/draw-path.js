// Where the robot has been, where it is, and where it should go.

import { circle, line, polygon, shapes, text } from "./dom.js";
import { plus } from "./geometry.js";
import { nextGoal } from "./plan.js";

/** @import {Camera} from "./camera.js" */
/** @import {Point, RoomMap, Waypoint} from "./types.js" */

/** Of a long survey only the newest waypoints get a dot; the line still passes through all. */
const MOST_DOTS = 400;

/** An arrowhead that points along x, in pixels. */
const ROBOT_SHAPE = [[13, 0], [-8, 8], [-4, 0], [-8, -8]];

/**
 * @param {RoomMap} map
 * @param {Camera} camera
 * @param {number} sigmas how many standard deviations to draw
 */
export function drawPath({ waypoints, rejected }, { project, pixelsPerMetre }, sigmas) {
  const newest = waypoints.slice(-MOST_DOTS);
  const unheard = new Set(rejected.map(({ id }) => id));
  const doubts = newest.map(({ position, sigma }) => circle(project(position), sigmas * (sigma ?? 0) * pixelsPerMetre));
  return [
    shapes("path-doubt", ...doubts),
    shapes("path", line(waypoints.map(({ position }) => project(position)))),
    shapes("waypoints", ...newest.map(({ position }) => circle(project(position), 2))),
    shapes("unheard", ...newest.filter(({ id }) => unheard.has(id)).map(({ position }) => cross(project(position)))),
  ];
}

/**
 * A ray to each wall that the robot heard.
 * @param {RoomMap} map
 * @param {Waypoint} robot
 * @param {Camera} camera
 */
export function drawRays({ walls }, { position, ranges }, { project }) {
  const rays = walls
    .filter(({ id }) => Object.hasOwn(ranges, id))
    .map(({ id, normal }) => line([position, plus(position, normal, ranges[id])].map(project)));
  return shapes("ray", ...rays);
}

/**
 * @param {Waypoint} robot
 * @param {Camera} camera
 */
export function drawRobot({ position, yaw }, { project }) {
  const centre = project(position);
  if (yaw === null) {
    return shapes("robot", circle(centre, 7));
  }
  const ahead = project(plus(position, [Math.cos(yaw), Math.sin(yaw), 0]));
  const heading = Math.atan2(ahead[1] - centre[1], ahead[0] - centre[0]);
  const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
  const outline = ROBOT_SHAPE.map(([x, y]) => plus(centre, [cos * x - sin * y, sin * x + cos * y]));
  return shapes("robot", polygon(outline));
}

/**
 * The place where the map wants more pings, and the way there.
 * @param {RoomMap} map
 * @param {Camera} camera
 */
export function drawGoal(map, { project }) {
  const place = nextGoal(map)?.go_to;
  if (!place) {
    return { way: [], goal: [] };
  }
  const at = project(place);
  return {
    way: [shapes("goal-way", line([...map.waypoints.slice(-1).map(({ position }) => project(position)), at]))],
    goal: [
      shapes("goal", circle(at, 9), circle(at, 2)),
      text("goal-label", plus(at, [0, -20]), map.dimension === 3 ? "Move here" : "Drive here"),
    ],
  };
}

/** @param {Point} centre */
const cross = ([x, y]) => line([[x - 4, y - 4], [x + 4, y + 4]]) + line([[x - 4, y + 4], [x + 4, y - 4]]);
