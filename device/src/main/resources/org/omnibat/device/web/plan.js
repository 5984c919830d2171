// What the page works out from a map's walls, by the rules of the exported drawing.

import { distance, dot, enclosedArea, minus, plus } from "./geometry.js";

/** @import {Point, RoomMap, Wall} from "./types.js" */

/** Neighbouring walls share their corner exactly; this only forgives rounding. */
const SAME_CORNER_METRES = 0.01;

/** Walls that are this near to parallel or square were built to be so. */
const SQUARE_RADIANS = 0.02;

/** A doorway may lie on either face of its wall, and walls inside a home are thinner than this. */
const THICKEST_WALL_METRES = 0.35;

/** The cosine of 25°. A doorway's sides are less well known than its wall, but it never runs across that. */
const LEAST_ALIGNMENT = 0.9;

/**
 * Sigmas tell the error within the plan shown. Where another plan may be the true one, they bound nothing.
 * @param {RoomMap} map
 */
export const isTrusted = ({ status }) => status === "unique" || status === "partial";

/**
 * The first advice that names a place: a driver can head for only one.
 * @param {RoomMap} map
 */
export const nextGoal = (map) => map.advice.find((advice) => advice.go_to !== null);

/** @param {Wall[]} walls of a 2D map */
export const withEnds = (walls) => walls.filter(({ corners }) => corners.length === 2);

/** @type {(a: Point, b: Point) => boolean} */
export const meet = (a, b) => distance(a, b) < SAME_CORNER_METRES;

/** @param {RoomMap} map */
export function everyPoint(map) {
  const goal = nextGoal(map)?.go_to;
  return [
    ...[...map.walls, ...map.tentative_walls].flatMap((wall) => wall.corners),
    ...map.rooms.flatMap((room) => room.outline),
    ...map.obstacles.flatMap((obstacle) => obstacle.points),
    ...map.waypoints.map((waypoint) => waypoint.position),
    ...(goal ? [goal] : []),
  ];
}

/**
 * Whether both ends of a wall are known. Planes that were fitted with no floor plan end where they meet.
 * @param {Wall} wall
 * @param {RoomMap} map
 */
export function isWhole(wall, map) {
  const { rooms, doorways, obstacles, tentative_walls: tentative, clearings } = map;
  const arePlanes = [rooms, doorways, obstacles, tentative, clearings].every((list) => list.length === 0);
  const others = map.walls.filter((other) => other !== wall).flatMap(({ corners }) => corners);
  const isJoined = wall.corners.every((end) => others.some((corner) => meet(corner, end)));
  return wall.length_sigma !== null || (arePlanes && isJoined);
}

/**
 * The direction that the greatest length of wall runs along or square to.
 * @param {RoomMap} map
 * @param {number} near of the four such directions, the one nearest to this is given, so that a live plan never flips
 */
export function mainDirection(map, near) {
  const sides = withEnds(map.walls).map(({ normal: [x, y], corners: [from, to] }) => ({
    angle: Math.atan2(y, x),
    metres: distance(from, to),
  }));
  /** @param {number} angle */
  const offSquare = (angle) => angle - (Math.PI / 2) * Math.round(angle / (Math.PI / 2));
  /** @param {number} angle */
  const support = (angle) =>
    sides.reduce((sum, side) => sum + (Math.abs(offSquare(side.angle - angle)) < SQUARE_RADIANS ? side.metres : 0), 0);
  const best = sides.reduce((most, { angle }) => (support(angle) > support(most) ? angle : most), sides[0]?.angle ?? 0);
  return near + offSquare(best - near);
}

/**
 * A wall runs on over its doorways. This cuts it as it is at the floor, into walls with other corners.
 * @param {Wall} wall
 * @param {RoomMap} map
 */
export function cutAtDoorways(wall, { doorways }) {
  const [from, to] = wall.corners;
  const metres = distance(from, to);
  const along = plus([0, 0], minus(to, from), 1 / metres);
  const spans = doorways
    .filter(({ ends: [a, b] }) => Math.abs(dot(minus(b, a), along)) > LEAST_ALIGNMENT * distance(a, b))
    .filter(({ ends: [a, b] }) => Math.abs(wall.offset - dot(wall.normal, plus(a, b)) / 2) < THICKEST_WALL_METRES)
    .map(({ ends }) => ends.map((end) => Math.max(0, Math.min(metres, dot(minus(end, from), along)))))
    .map((span) => span.sort((a, b) => a - b))
    .sort(([a], [b]) => a - b);
  /** @type {(start: number, end: number) => Wall[]} */
  const part = (start, end) =>
    start < end ? [{ ...wall, corners: [plus(from, along, start), plus(from, along, end)] }] : [];
  /** @param {number} count */
  const reachedBy = (count) => Math.max(0, ...spans.slice(0, count).map(([, end]) => end));
  return {
    solid: [...spans, [metres]].flatMap(([start], i) => part(reachedBy(i), start)),
    gaps: spans.flatMap(([start, end]) => part(start, end)),
  };
}

/**
 * For a closed 2D map that lists no rooms: the largest ring of its walls.
 * @param {RoomMap} map
 */
export function bareOutline(map) {
  const sides = withEnds(map.walls).map((wall) => wall.corners);
  const isBare = map.status === "unique" && map.dimension === 2 && map.rooms.length === 0;
  const loops = isBare ? sides.map((side) => loopFrom(side, sides)) : [];
  return loops.reduce((largest, loop) => (enclosedArea(loop) > enclosedArea(largest) ? loop : largest), []);
}

/**
 * @param {Point[]} first
 * @param {Point[][]} sides
 */
function loopFrom(first, sides) {
  /** @type {(side: Point[]) => Point[] | undefined} */
  const after = (side) => sides.find((other) => other !== side && meet(other[0], side[1]));
  const loop = [first];
  let side = after(first);
  while (side && !loop.includes(side)) {
    loop.push(side);
    side = after(side);
  }
  return side === first ? loop.map(([start]) => start) : [];
}
