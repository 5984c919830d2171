// Recent pings against range. A wall shows as a curve, and a good map's predictions lie on such curves.

import { figure, find, line, shapes, svg, text } from "./dom.js";
import { roundStep, ticks } from "./ticks.js";
import { onUnitsChange, unit } from "./units.js";

/** @import {EchogramColumn} from "./types.js" */

const PADDING = { left: 38, right: 14, top: 8, bottom: 22 };
const LEAST_TICK_PIXELS = { x: 60, y: 22 };

/** A young survey fills the picture from the left rather than with a few wide stripes. */
const LEAST_COLUMNS = 40;

/** In narrower columns the tracks run together, so a phone shows fewer pings and a slider for the rest. */
const LEAST_COLUMN_PIXELS = 4;

/** An echo is far thinner than a pixel. Rows of this height make its track as plain as the dots on it. */
const ROW_PIXELS = 2;

/** Clutter stays blank up to the first salience, and an echo has full colour from the second. */
const BLANK_SALIENCE = 2;
const FULL_SALIENCE = 12;

const element = find("echogram", SVGSVGElement);
const showPredicted = find("show-predicted", HTMLInputElement);
const slider = find("echogram-time", HTMLInputElement);
const redraw = figure(element, draw);
showPredicted.addEventListener("change", redraw);
slider.addEventListener("input", redraw);
onUnitsChange(redraw);

/** @type {EchogramColumn[]} */
let kept = [];

/**
 * @param {EchogramColumn[]} recent oldest first
 * @param {number} reach the metres of range to show
 */
export function showEchogram(recent, reach) {
  kept = recent.map((column) => ({ ...column, salience: column.salience.slice(0, reach / column.step_m) }));
  redraw();
}

/**
 * @param {number} width
 * @param {number} height
 */
function draw(width, height) {
  const columns = inView(Math.floor((width - PADDING.left - PADDING.right) / LEAST_COLUMN_PIXELS));
  const farthest = Math.max(0, ...columns.map(({ salience, step_m: step }) => salience.length * step));
  if (farthest === 0) {
    return [text("empty", [width / 2, height / 2], "No echoes yet.")];
  }
  const first = columns[0].index;
  const slots = Math.max(LEAST_COLUMNS, columns.length);
  const slotWidth = (width - PADDING.left - PADDING.right) / slots;
  const plotHeight = height - PADDING.top - PADDING.bottom;
  /** @param {number} index */
  const x = (index) => PADDING.left + (index - first + 0.5) * slotWidth;
  /** @param {number} range */
  const y = (range) => PADDING.top + (1 - range / farthest) * plotHeight;
  /** @param {(order: number) => boolean} wanted */
  const predictions = (wanted) =>
    columns.flatMap(({ index, predicted }) =>
      predicted
        .filter(({ range, order }) => showPredicted.checked && range < farthest && wanted(order))
        .map(({ range }) => line([[x(index), y(range)], [x(index), y(range)]])),
    );

  const { symbol, metres } = unit();
  const marks = ticks(0, farthest / metres, roundStep((LEAST_TICK_PIXELS.y * farthest) / metres / plotHeight));
  const levels = marks.map((mark) => y(mark * metres));
  const pingMarks = ticks(first, first + slots - 1, roundStep(LEAST_TICK_PIXELS.x / slotWidth));
  const rows = Math.max(1, Math.round(plotHeight / ROW_PIXELS));
  const place = { x: PADDING.left, y: PADDING.top, width: columns.length * slotWidth, height: plotHeight };
  return [
    shapes("grid", ...levels.map((level) => line([[PADDING.left, level], [width - PADDING.right, level]]))),
    ...marks.map((mark, i) => text("before", [PADDING.left - 5, levels[i]], `${mark} ${symbol}`)),
    ...pingMarks.map((index, i) => text("", [x(index), y(0) + 13], i === 0 ? `ping ${index}` : String(index))),
    svg("image", { ...place, preserveAspectRatio: "none", href: paint(columns, farthest, rows) }),
    shapes("predicted later", ...predictions((order) => order > 1)),
    shapes("predicted", ...predictions((order) => order === 1)),
  ];
}

/**
 * As many pings as fit, up to where the slider stands. At its right end it follows the newest.
 * @param {number} count
 */
function inView(count) {
  const spare = Math.max(0, kept.length - count);
  const start = Math.round(spare * slider.valueAsNumber);
  slider.hidden = spare === 0;
  return kept.slice(start, start + count);
}

/**
 * A picture with one column a ping. Each row shows its strongest bin, so that no thin echo falls between rows.
 * @param {EchogramColumn[]} columns
 * @param {number} farthest metres at the top row
 * @param {number} rows
 */
function paint(columns, farthest, rows) {
  const canvas = Object.assign(document.createElement("canvas"), { width: columns.length, height: rows });
  const image = new ImageData(columns.length, rows);
  columns.forEach(({ salience, step_m: step }, column) => {
    salience.forEach((value, bin) => {
      const row = rows - 1 - Math.floor(((bin + 0.5) * step * rows) / farthest);
      const alpha = 4 * (row * columns.length + column) + 3;
      const strength = Math.log(value / BLANK_SALIENCE) / Math.log(FULL_SALIENCE / BLANK_SALIENCE);
      image.data[alpha] = Math.max(image.data[alpha], 255 * strength);
    });
  });
  const context = canvas.getContext("2d");
  if (context) {
    context.putImageData(image, 0, 0);
    context.globalCompositeOperation = "source-in";
    context.fillStyle = getComputedStyle(element).color;
    context.fillRect(0, 0, canvas.width, rows);
  }
  return canvas.toDataURL();
}
