// Projects the map onto the screen, without perspective, so that lengths keep one scale.

import { bounds, centroid, distance, dot, minus, plus } from "./geometry.js";

/** @import {Point} from "./types.js" */

/** @typedef {{azimuth: number, elevation: number}} Angle Where the viewer of a 3D map stands, in radians. */

/**
 * @typedef {object} Frame What is in view.
 * @property {Point} centre
 * @property {number} pixelsPerMetre
 * @property {Point} right the screen's directions, as unit vectors in the map
 * @property {Point} up
 */

/**
 * @typedef {object} Lens
 * @property {(point: Point) => Point} project from metres in the map to pixels
 * @property {(pixel: Point) => Point} unproject
 * @property {number} width
 * @property {number} height
 */

/** @typedef {Frame & Lens} Camera */

/** Room for the walls' labels. */
const MARGIN_PIXELS = 34;

/** A plan of several rooms has its labels inside them. */
const HOME_MARGIN_PIXELS = 18;

/** Keeps the first few waypoints from filling the screen. */
const LEAST_SPAN_METRES = 3;

/**
 * @param {Frame} frame
 * @param {number} width
 * @param {number} height
 * @returns {Camera}
 */
export function cameraFor({ centre, pixelsPerMetre, right, up }, width, height) {
  /** @param {Point} point */
  const project = (point) => [
    width / 2 + dot(minus(point, centre), right) * pixelsPerMetre,
    height / 2 - dot(minus(point, centre), up) * pixelsPerMetre,
  ];
  /** @param {Point} pixel */
  const unproject = ([x, y]) =>
    plus(plus(centre, right, (x - width / 2) / pixelsPerMetre), up, (height / 2 - y) / pixelsPerMetre);
  return { centre, pixelsPerMetre, right, up, project, unproject, width, height };
}

/**
 * A view from straight above that holds all the points.
 * @param {Point[]} points
 * @param {number} width
 * @param {number} height
 * @param {{direction: number, severalRooms: boolean}} plan the direction, in radians, is shown running right
 * @returns {Frame}
 */
export function planFrame(points, width, height, { direction, severalRooms }) {
  const right = [Math.cos(direction), Math.sin(direction)];
  const up = [-right[1], right[0]];
  const box = bounds(points.map((point) => [dot(point, right), dot(point, up)]));
  const [x, y] = centroid(box);
  const [spanX, spanY] = minus(box[1], box[0]);
  const margins = 2 * (severalRooms ? HOME_MARGIN_PIXELS : MARGIN_PIXELS + 8);
  const pixelsPerMetre = Math.min(fit(width - margins, spanX), fit(height - margins - MARGIN_PIXELS, spanY));
  return { centre: plus(plus([0, 0], right, x), up, y), pixelsPerMetre, right, up };
}

/**
 * A view that holds all the points from any angle, so that nothing changes size as it is turned.
 * @param {Point[]} points
 * @param {number} width
 * @param {number} height
 * @param {Angle} angle
 * @returns {Frame}
 */
export function orbitFrame(points, width, height, angle) {
  const centre = centroid(bounds(points));
  const radius = points.reduce((farthest, point) => Math.max(farthest, distance(point, centre)), 0);
  return { centre, pixelsPerMetre: fit(Math.min(width, height) - MARGIN_PIXELS / 2, 2 * radius), ...axesAt(angle) };
}

/** @param {Angle} angle */
export function axesAt({ azimuth, elevation }) {
  const [cos, sin] = [Math.cos(azimuth), Math.sin(azimuth)];
  return { right: [-sin, cos, 0], up: [-cos * Math.sin(elevation), -sin * Math.sin(elevation), Math.cos(elevation)] };
}

/** @param {Frame} frame of a 3D map */
export const towardsViewer = ({ right: [a, b, c], up: [d, e, f] }) => [b * f - c * e, c * d - a * f, a * e - b * d];

/** @type {(pixels: number, metres: number) => number} */
const fit = (pixels, metres) => Math.max(1, pixels) / Math.max(metres, LEAST_SPAN_METRES);
