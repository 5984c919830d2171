// Each room's name and size, and each wall's length where it covers nothing else. Zooming in makes room for more.

import { svg, text } from "./dom.js";
import { THICKNESS_METRES } from "./draw-walls.js";
import { bounds, centroid, distance, minus, plus } from "./geometry.js";
import { placeLabel } from "./label-place.js";
import { cutAtDoorways, withEnds } from "./plan.js";
import { roomName, shortFigures, wallLength } from "./words.js";

/** @import {Camera} from "./camera.js" */
/** @import {Point, Room, RoomMap, Wall} from "./types.js" */

/** @typedef {{element: Element, box: Point[]}} Label */

/** Roughly, as figures.css sets them. */
const NAME_LETTER_PIXELS = 7.8;
const LETTER_PIXELS = 6.3;
const LINE_PIXELS = 15;

/** A name is cut to fit its room, within these bounds. */
const NAME_LETTERS = { least: 12, most: 24 };

/** Letters shrink to fit a small room, but no further than can be read. */
const LEAST_SHRINK = 0.8;

const WALL_GAP_PIXELS = 10;

/** In a home that is drawn smaller than this, the walls' lengths would crowd out the rooms'. */
const LEAST_PIXELS_PER_METRE = 50;

/** Text that is steeper than this reads upward, whichever way its wall leans. */
const UPRIGHT_DEGREES = 80;

/**
 * @param {RoomMap} map
 * @param {Camera} camera
 */
export function drawLabels(map, camera) {
  const labels = map.rooms.flatMap((room) => roomLabel(room, camera));
  for (const label of withEnds(map.walls).flatMap((wall) => wallLabel(wall, map, camera))) {
    if (!labels.some(({ box }) => overlap(box, label.box))) {
      labels.push(label);
    }
  }
  return labels.map(({ element }) => element);
}

/**
 * As many lines as fit: the name, then the area, then the size.
 * @param {Room} room
 * @param {Camera} camera
 * @returns {Label[]}
 */
function roomLabel(room, { project }) {
  if (room.outline.length < 3) {
    return [];
  }
  const outline = room.outline.map(project);
  const name = shortened(roomName(room), outline);
  const { size, area } = shortFigures(room);
  const choices = [[name, size, area], [name, area], [name]].map((lines) => {
    const width = Math.max(...lines.map((words, i) => words.length * (i ? LETTER_PIXELS : NAME_LETTER_PIXELS)));
    const extent = [width + LINE_PIXELS, lines.length * LINE_PIXELS];
    return { lines, extent, ...placeLabel(outline, extent) };
  });
  const { lines, extent, centre, upright, fit } = choices.find((choice) => choice.fit >= LEAST_SHRINK) ?? choices[2];
  const shrink = Math.max(LEAST_SHRINK, Math.min(1, fit));
  const transform = `translate(${centre.join(" ")}) scale(${shrink}) rotate(${upright ? -90 : 0})`;
  const rows = lines.map((words, i) => text(i ? "" : "name", [0, (i - (lines.length - 1) / 2) * LINE_PIXELS], words));
  const span = upright ? extent.toReversed() : extent;
  return [
    {
      element: svg("g", { class: room.closed ? "room-label" : "room-label tentative", transform }, ...rows),
      box: [plus(centre, span, -shrink / 2), plus(centre, span, shrink / 2)],
    },
  ];
}

/**
 * @param {string} name
 * @param {Point[]} outline in pixels
 */
function shortened(name, outline) {
  const [low, high] = bounds(outline);
  const fitting = Math.floor(Math.max(...minus(high, low)) / NAME_LETTER_PIXELS);
  const most = Math.max(NAME_LETTERS.least, Math.min(NAME_LETTERS.most, fitting));
  const letters = [...name];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : name;
}

/**
 * Outside a lone room. In a home it stands inside, by the wall's longest solid stretch, where nobody takes it for the
 * width of a doorway.
 * @param {Wall} wall
 * @param {RoomMap} map
 * @param {Camera} camera
 * @returns {Label[]}
 */
function wallLabel(wall, map, { project, pixelsPerMetre }) {
  const inside = map.rooms.length > 1;
  const stretches = (inside ? cutAtDoorways(wall, map).solid : [wall]).map(({ corners }) => corners);
  const [stretch] = stretches.sort((a, b) => distance(b[0], b[1]) - distance(a[0], a[1]));
  if (!stretch || (inside && pixelsPerMetre < LEAST_PIXELS_PER_METRE)) {
    return [];
  }
  const [from, to] = stretch.map(project);
  const forms = [wallLength(wall, map, true), ...(inside ? [] : [wallLength(wall, map, false)])];
  const words = forms.find((form) => form.length * LETTER_PIXELS < distance(from, to));
  if (!words) {
    return [];
  }
  const gap = WALL_GAP_PIXELS / pixelsPerMetre;
  const at = project(plus(centroid(stretch), wall.normal, inside ? -gap : THICKNESS_METRES + gap));
  const run = minus(to, from);
  const slope = (Math.atan(run[1] / run[0]) * 180) / Math.PI;
  const transform = `translate(${at.join(" ")}) rotate(${slope > UPRIGHT_DEGREES ? slope - 180 : slope})`;
  const share = (words.length * LETTER_PIXELS) / distance(from, to) / 2;
  const [low, high] = bounds([plus(at, run, share), plus(at, run, -share)]);
  const rim = [LINE_PIXELS / 2, LINE_PIXELS / 2];
  const element = svg("text", { class: inside ? "label inside" : "label", transform }, words);
  return [{ element, box: [minus(low, rim), plus(high, rim)] }];
}

/** @type {(a: Point[], b: Point[]) => boolean} */
const overlap = (a, b) => [0, 1].every((axis) => a[0][axis] < b[1][axis] && b[0][axis] < a[1][axis]);
