// Where a label stands in an outline of any shape. The centroid would not do: that of an L or a U may lie outside it.

import { bounds, centroid, contains, distance, edges, minus, nearestOn } from "./geometry.js";

/** @import {Point} from "./types.js" */

/** Places tried along each axis: odd, so that the middle is one. */
const TRIALS = 7;

/** With this much room around it a label is at ease, and had better be near the middle. */
const AMPLE_FIT = 1.8;

/** People would rather read slightly smaller letters than tilt their heads. */
const UPRIGHT_WORTH = 0.75;

/**
 * The place, whether the label reads upward there, and how many times its size it could have.
 * @param {Point[]} outline
 * @param {Point} extent the label's width and height
 */
export function placeLabel(outline, extent) {
  const box = bounds(outline);
  const middle = centroid(box);
  const shares = Array.from({ length: TRIALS }, (_, i) => (i + 0.5) / TRIALS);
  const [xs, ys] = minus(box[1], box[0]).map((span, axis) => shares.map((share) => box[0][axis] + share * span));
  const places = xs
    .flatMap((x) => ys.map((y) => [x, y]))
    .filter((centre) => contains(outline, centre))
    .flatMap((centre) => [
      { centre, upright: false, fit: fitAt(outline, centre, extent) },
      { centre, upright: true, fit: fitAt(outline, centre, extent.toReversed()) },
    ])
    .sort((a, b) => worth(b) - worth(a) || distance(a.centre, middle) - distance(b.centre, middle));
  return places.at(0) ?? { centre: middle, upright: false, fit: 0 };
}

/**
 * In tenths, so that places along the middle of a room tie.
 * @param {{upright: boolean, fit: number}} place
 */
const worth = ({ upright, fit }) =>
  Math.floor(10 * (upright ? UPRIGHT_WORTH * Math.min(1, fit) : Math.min(AMPLE_FIT, fit)));

/**
 * Scaled so that the label is a unit circle, this is the distance to the nearest edge.
 * @param {Point[]} outline
 * @param {Point} centre
 * @param {Point} extent
 */
function fitAt(outline, centre, extent) {
  const scaled = outline.map((corner) => minus(corner, centre).map((value, axis) => (2 * value) / extent[axis]));
  return Math.min(...edges(scaled).map((edge) => Math.hypot(...nearestOn(edge, [0, 0]))));
}
