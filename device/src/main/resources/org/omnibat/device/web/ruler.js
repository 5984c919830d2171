// Measures between two places on the map. Its ends snap to corners, doorways, walls and obstacles.

import { byId, circle, line, setText, shapes, text } from "./dom.js";
import { centroid, distance, nearestOn, plus } from "./geometry.js";
import { useTool } from "./map-view.js";
import { withEnds } from "./plan.js";
import { length, onUnitsChange } from "./units.js";

/** @import {Camera} from "./camera.js" */
/** @import {Tool} from "./map-view.js" */
/** @import {Point, RoomMap} from "./types.js" */

/** About as near as a finger gets. */
const SNAP_PIXELS = 12;

const button = byId("ruler");

/** @type {Point[]} */
let ends = [];
/**
 * Where the mouse would put the second end.
 * @type {Point | undefined}
 */
let aim;
let inUse = false;

/** @type {Tool} */
const ruler = {
  pick(place, map, camera) {
    ends = ends.length === 1 ? [ends[0], snap(place, map, camera, ends[0])] : [snap(place, map, camera)];
    aim = undefined;
    tell();
  },
  hover(place, map, camera) {
    aim = ends.length === 1 ? snap(place, map, camera, ends[0]) : undefined;
  },
  draw({ project }) {
    const points = aim ? [...ends, aim] : ends;
    const pixels = points.map(project);
    const marks = shapes("ruler", line(pixels), ...pixels.map((pixel) => circle(pixel, 3.5)));
    const reading = points.length === 2 ? length(distance(points[0], points[1])) : "";
    return reading ? [marks, text("ruler-label", plus(centroid(pixels), [0, -14]), reading)] : [marks];
  },
  putDown() {
    [inUse, ends, aim] = [false, [], undefined];
    tell();
  },
};

/** Gives the ruler's button its job. */
export function startRuler() {
  button.addEventListener("click", () => {
    const wanted = !inUse;
    useTool(wanted ? ruler : undefined);
    inUse = wanted;
    tell();
  });
  onUnitsChange(tell);
}

/** Says what to do next, or the reading. */
function tell() {
  button.setAttribute("aria-pressed", String(inUse));
  const words = ["Pick the first point", "Pick the second point"][ends.length] ?? length(distance(ends[0], ends[1]));
  setText("tool-note", inUse ? words : "");
}

/**
 * A corner if one is near; or else straight across from the first end, which is how a room's width is measured; or
 * else any point of a wall.
 * @param {Point} place
 * @param {RoomMap} map
 * @param {Camera} camera
 * @param {Point} [first]
 */
function snap(place, map, { pixelsPerMetre }, first) {
  const faces = [...withEnds(map.walls).map(({ corners }) => corners), ...map.obstacles.map(({ points }) => points)];
  const lines = faces.filter((face) => face.length === 2);
  const near = [
    [...faces, ...map.doorways.map((doorway) => doorway.ends)].flat(),
    first ? lines.map((face) => nearestOn(face, first)) : [],
    lines.map((face) => nearestOn(face, place)),
  ].flatMap((points) =>
    points
      .filter((point) => distance(point, place) * pixelsPerMetre < SNAP_PIXELS)
      .sort((a, b) => distance(a, place) - distance(b, place)),
  );
  return near.at(0) ?? place;
}
