// Arithmetic on points of two or three coordinates, and on the walls made of them.

/** @import {Point, RoomMap} from "./types.js" */

/** Neighbouring walls share their corner exactly; this only forgives rounding. */
const SAME_CORNER_METRES = 0.02;

/** @type {(a: Point, b: Point, times?: number) => Point} */
export const plus = (a, b, times = 1) => a.map((value, axis) => value + times * b[axis]);

/** @type {(a: Point, b: Point) => Point} */
export const minus = (a, b) => plus(a, b, -1);

/** @type {(a: Point, b: Point) => number} */
export const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(...minus(a, b));

/** @type {(points: Point[]) => Point} */
export const centroid = (points) =>
  points.reduce((sum, point) => plus(sum, point, 1 / points.length), points[0].map(() => 0));

/**
 * The lowest and the highest corner of the box around some points.
 * @param {Point[]} points at least one
 */
export function bounds(points) {
  /** @param {(a: number, b: number) => number} pick */
  const corner = (pick) => points.reduce((best, point) => best.map((value, axis) => pick(value, point[axis])));
  return [corner(Math.min), corner(Math.max)];
}

/** @param {Point[]} outline */
export function area(outline) {
  const twice = outline.reduce((sum, [x, y], i) => {
    const [nextX, nextY] = outline[(i + 1) % outline.length];
    return sum + x * nextY - nextX * y;
  }, 0);
  return Math.abs(twice) / 2;
}

/**
 * The corners of a closed 2D room in order, or none. A cupboard's face is a wall that belongs to no loop.
 * @param {RoomMap} map
 */
export function floorOutline(map) {
  const sides = map.walls.map((wall) => wall.corners).filter((corners) => corners.length === 2);
  const loops = map.status === "unique" && map.dimension === 2 ? sides.map((side) => loopFrom(side, sides)) : [];
  return loops.reduce((largest, loop) => (area(loop) > area(largest) ? loop : largest), []);
}

/**
 * @param {Point[]} first
 * @param {Point[][]} sides
 */
function loopFrom(first, sides) {
  /** @type {(side: Point[]) => Point[] | undefined} */
  const after = (side) => sides.find((other) => other !== side && distance(other[0], side[1]) < SAME_CORNER_METRES);
  const loop = [first];
  let side = after(first);
  while (side && !loop.includes(side)) {
    loop.push(side);
    side = after(side);
  }
  return side === first ? loop.map(([start]) => start) : [];
}
