// The latest ping's echo strength against range, with the echoes that the map gave to walls picked out.

import { circle, figure, find, line, polygon, setText, shapes, text } from "./dom.js";
import { roundStep, ticks } from "./ticks.js";
import { onUnitsChange, unit } from "./units.js";
import { counted } from "./words.js";

/** @import {Profile} from "./types.js" */

const PADDING = { side: 12, top: 22, bottom: 22 };
const LEAST_TICK_PIXELS = 48;
const LABEL_WIDTH_PIXELS = 30;

/** The scale never shrinks below this salience, so that mere clutter does not look like echoes. */
const LEAST_TOP_SALIENCE = 8;

const redraw = figure(find("profile", SVGSVGElement), draw);
onUnitsChange(redraw);

/** @type {Profile | undefined} */
let shown;
/** @type {number[]} */
let wallRanges = [];

/**
 * @param {Profile} profile
 * @param {number[]} ranges of the echoes that the map gave to walls
 * @param {number} reach the metres of range to show
 */
export function showProfile(profile, ranges, reach) {
  shown = {
    ...profile,
    salience: profile.salience.slice(0, reach / profile.step_m),
    echoes: profile.echoes.filter(({ range }) => range < reach),
  };
  wallRanges = [...ranges].sort((a, b) => a - b);
  const walls = ranges.length > 0 ? `, ${ranges.length} from walls` : "";
  const heard = counted(profile.echoes.length, "echo", "echoes") + walls;
  setText("profile-caption", profile.id === null ? "" : `${profile.id}: ${heard}`);
  redraw();
}

/**
 * @param {number} width
 * @param {number} height
 */
function draw(width, height) {
  if (!shown?.salience.length) {
    return [text("empty", [width / 2, height / 2], shown?.id ? "This ping could not be used." : "No ping yet.")];
  }
  const { salience, step_m: step, echoes } = shown;
  const farthest = salience.length * step;
  const base = height - PADDING.bottom;
  const pixelsPerSalience = (base - PADDING.top) / Math.max(LEAST_TOP_SALIENCE, ...salience);
  /** @param {number} range */
  const x = (range) => PADDING.side + (range / farthest) * (width - 2 * PADDING.side);
  /** @param {number} range */
  const onTrace = (range) => [x(range), base - (salience[Math.floor(range / step)] ?? 0) * pixelsPerSalience];

  const { symbol, metres } = unit();
  const marks = ticks(0, farthest / metres, roundStep((LEAST_TICK_PIXELS * farthest) / metres / width));
  const trace = salience.map((_, bin) => onTrace((bin + 0.5) * step));
  const labelled = wallRanges.filter((range, i) => i === 0 || x(range) - x(wallRanges[i - 1]) > LABEL_WIDTH_PIXELS);
  return [
    shapes("grid", ...marks.map((mark) => line([[x(mark * metres), PADDING.top], [x(mark * metres), base]]))),
    ...marks.map((mark) => text("", [x(mark * metres), base + 13], `${mark} ${symbol}`)),
    shapes("trace", polygon([[x(0), base], ...trace, [x(farthest), base]])),
    shapes("candidates", ...echoes.map(({ range }) => circle(onTrace(range), 1.5))),
    shapes("wall-echo", ...wallRanges.map((range) => circle(onTrace(range), 3.5))),
    ...labelled.map((range) =>
      text("wall-echo-label", [x(range), onTrace(range)[1] - 13], (range / metres).toPrecision(3)),
    ),
  ];
}
