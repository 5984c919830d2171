// Arithmetic on points of two or three coordinates.

/** @import {Point} from "./types.js" */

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
export const edges = (outline) => outline.map((corner, i) => [corner, outline[(i + 1) % outline.length]]);

/**
 * Taken from the first corner, as the origin may be thousands of kilometres away.
 * @param {Point[]} outline
 */
export function enclosedArea(outline) {
  const near = outline.map((corner) => minus(corner, outline[0]));
  return Math.abs(edges(near).reduce((sum, [a, b]) => sum + a[0] * b[1] - b[0] * a[1], 0)) / 2;
}

/**
 * The point of a stretch of line that is nearest to another point.
 * @param {Point[]} ends
 * @param {Point} point
 */
export function nearestOn([from, to], point) {
  const span = minus(to, from);
  return plus(from, span, Math.max(0, Math.min(1, dot(minus(point, from), span) / dot(span, span) || 0)));
}

/**
 * @param {Point[]} outline
 * @param {Point} point
 */
export function contains(outline, [x, y]) {
  const crossed = edges(outline).filter(
    ([a, b]) => a[1] <= y !== b[1] <= y && a[0] + ((b[0] - a[0]) * (y - a[1])) / (b[1] - a[1]) > x,
  );
  return crossed.length % 2 === 1;
}
