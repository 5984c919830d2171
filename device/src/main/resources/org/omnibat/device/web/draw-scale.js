// What gives the map its measure: a grid, a scale bar, and the directions of its axes.

import { line, shapes, text } from "./dom.js";
import { dot, minus, plus } from "./geometry.js";
import { roundStep, ticks } from "./ticks.js";
import { unit } from "./units.js";

/** @import {Camera} from "./camera.js" */

const LEAST_GRID_PIXELS = 44;
const AXIS_PIXELS = 14;

/** @param {Camera} camera */
function gridStep({ pixelsPerMetre }) {
  const units = roundStep(LEAST_GRID_PIXELS / pixelsPerMetre / unit().metres);
  return { units, pixels: units * unit().metres * pixelsPerMetre };
}

/** @param {Camera} camera */
export function drawGrid(camera) {
  const { project, width, height } = camera;
  const step = gridStep(camera).pixels;
  const [originX, originY] = project([0, 0]).map((pixels) => pixels % step);
  /** @type {(origin: number, size: number) => number[]} */
  const across = (origin, size) => ticks(-origin, size - origin, step).map((at) => at + origin);
  return shapes(
    "grid",
    ...across(originX, width).map((x) => line([[x, 0], [x, height]])),
    ...across(originY, height).map((y) => line([[0, y], [width, y]])),
  );
}

/** @param {Camera} camera */
export function drawScale(camera) {
  const { units, pixels } = gridStep(camera);
  const [left, right, y] = [16, 16 + pixels, camera.height - 10];
  return [
    shapes("scale", line([[left, y - 4], [left, y], [right, y], [right, y - 4]])),
    text("after scale-label", [right + 6, y - 2], `${Number(units.toPrecision(2))} ${unit().symbol}`),
  ];
}

/** @param {Camera} camera */
export function drawAxes({ right, up, width, height }) {
  const origin = minus([width, height], [2.2 * AXIS_PIXELS, 1.6 * AXIS_PIXELS]);
  return right.flatMap((_, axis) => {
    const along = right.map((__, i) => (i === axis ? 1 : 0));
    const tip = [dot(along, right), -dot(along, up)];
    return [
      shapes("axis", line([origin, plus(origin, tip, AXIS_PIXELS)])),
      text("", plus(origin, tip, 1.5 * AXIS_PIXELS), "xyz"[axis]),
    ];
  });
}
