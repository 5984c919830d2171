// Projects the map onto the screen, without perspective, so that lengths keep one scale.

import { bounds, centroid, distance, dot, minus } from "./geometry.js";

/** @import {Point} from "./types.js" */

/** @typedef {{azimuth: number, elevation: number}} Angle Where the viewer stands, in radians. */

/**
 * @typedef {object} Camera
 * @property {(point: Point) => Point} project from metres in the map to pixels
 * @property {number} pixelsPerMetre
 * @property {Point} towardsViewer
 */

/** Room for the walls' labels. */
const MARGIN_PIXELS = 34;

/** Keeps the first few waypoints from filling the screen. */
const LEAST_SPAN_METRES = 3;

/**
 * A view from straight above that holds all the points.
 * @param {Point[]} points
 * @param {number} width
 * @param {number} height
 * @returns {Camera}
 */
export function planCamera(points, width, height) {
  const box = bounds(points);
  const centre = centroid(box);
  const [spanX, spanY] = minus(box[1], box[0]);
  const pixelsPerMetre = Math.min(fit(width, spanX), fit(height, spanY));
  /** @param {Point} point */
  const project = ([x, y]) => [
    width / 2 + (x - centre[0]) * pixelsPerMetre,
    height / 2 - (y - centre[1]) * pixelsPerMetre,
  ];
  return { project, pixelsPerMetre, towardsViewer: [0, 0, 1] };
}

/**
 * A view that holds all the points from any angle, so that nothing changes size as it is turned.
 * @param {Point[]} points
 * @param {number} width
 * @param {number} height
 * @param {Angle} angle
 * @returns {Camera}
 */
export function orbitCamera(points, width, height, { azimuth, elevation }) {
  const centre = centroid(bounds(points));
  const radius = points.reduce((farthest, point) => Math.max(farthest, distance(point, centre)), 0);
  const pixelsPerMetre = fit(Math.min(width, height) + 1.5 * MARGIN_PIXELS, 2 * radius);
  const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)];
  const right = [-sin, cos, 0];
  const up = [-cos * Math.sin(elevation), -sin * Math.sin(elevation), Math.cos(elevation)];
  const towardsViewer = [cos * Math.cos(elevation), sin * Math.cos(elevation), Math.sin(elevation)];
  /** @param {Point} point */
  const project = (point) => [
    width / 2 + dot(minus(point, centre), right) * pixelsPerMetre,
    height / 2 - dot(minus(point, centre), up) * pixelsPerMetre,
  ];
  return { project, pixelsPerMetre, towardsViewer };
}

/** @type {(pixels: number, metres: number) => number} */
const fit = (pixels, metres) => Math.max(1, pixels - 2 * MARGIN_PIXELS) / Math.max(metres, LEAST_SPAN_METRES);
