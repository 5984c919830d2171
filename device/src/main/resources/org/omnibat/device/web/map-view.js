// The picture of the map: stacks its layers, moves its viewpoint, and lends its clicks to a tool.

import { byId, figure, find, line, setText, shapes, text } from "./dom.js";
import { drawLabels } from "./draw-labels.js";
import { drawGoal, drawPath, drawRays, drawRobot } from "./draw-path.js";
import { drawAxes, drawGrid, drawScale } from "./draw-scale.js";
import { drawPlanWalls, drawSolidWalls } from "./draw-walls.js";
import { followGestures, ZOOM_STEP } from "./gestures.js";
import { isTrusted } from "./plan.js";
import { SIGMAS } from "./units.js";
import { Viewpoint } from "./viewpoint.js";
import { counted, verdict } from "./words.js";

/** @import {Camera} from "./camera.js" */
/** @import {Location, Point, RoomMap, Shown} from "./types.js" */

/**
 * @typedef {object} Tool What clicks on a 2D map do for a while. Places are in metres.
 * @property {(place: Point, map: RoomMap, camera: Camera) => void} pick
 * @property {(place: Point, map: RoomMap, camera: Camera) => void} [hover]
 * @property {(from: Point, to: Point, camera: Camera) => void} [drag] in place of panning
 * @property {(from: Point, to: Point, camera: Camera) => void} [drop] as that drag ends
 * @property {(camera: Camera) => Element[]} draw
 * @property {() => void} putDown for another tool, by Escape, or as another survey is shown
 */

/** Millimetres cannot be seen in a room of metres, so uncertainty is enlarged as far as the limit below allows. */
const ENLARGEMENTS = [10, 5, 2];
const WIDEST_ENLARGED_METRES = 0.12;

const element = find("map", SVGSVGElement);
const redraw = figure(element, draw);
const viewpoint = new Viewpoint();

/** @type {Shown | undefined} */
let shown;
/** @type {Tool | undefined} */
let tool;
/** @type {Location | null} */
let location = null;

/** Gives the map's gestures and buttons their jobs. */
export function startMapView() {
  /** @type {(factor: number, at?: Point) => void} */
  const zoom = (factor, at) => move(() => viewpoint.zoom(factor, at));
  const fit = () => move(() => viewpoint.fit());
  followGestures(element, {
    drag: (pixels) => move(() => (shown?.map.dimension === 3 ? viewpoint.turn(pixels) : viewpoint.pan(pixels))),
    pan: (pixels) => move(() => viewpoint.pan(pixels)),
    stroke,
    zoom,
    fit,
    pick: (pixel) => lend(tool?.pick, pixel),
    hover: (pixel) => lend(tool?.hover, pixel),
  });
  byId("zoom-in").addEventListener("click", () => zoom(ZOOM_STEP));
  byId("zoom-out").addEventListener("click", () => zoom(1 / ZOOM_STEP));
  byId("fit").addEventListener("click", fit);
  byId("room").addEventListener("keydown", ({ key }) => key === "Escape" && useTool(undefined));
}

/** @param {Tool | undefined} next */
export function useTool(next) {
  tool?.putDown();
  tool = next;
  element.classList.toggle("picking", tool !== undefined);
  element.classList.toggle("dragging", tool?.drag !== undefined);
  redraw();
}

/** @param {Location | null} latest where the robot is in a map that it is located in */
export function showLocation(latest) {
  if (latest || location) {
    location = latest;
    redraw();
  }
}

/** @param {Shown} next */
export function showMap(next) {
  const { map } = next;
  if (next.key !== shown?.key || map.dimension !== shown.map.dimension) {
    viewpoint.fit();
    useTool(undefined);
  }
  shown = next;
  const rooms = map.rooms.length > 0 ? `${counted(map.rooms.length, "room")}, ` : "";
  element.setAttribute("aria-label", `Map of ${rooms}${counted(map.walls.length, "wall")}. ${verdict(map).headline}.`);
  element.dataset.status = map.status;
  element.classList.toggle("home", map.rooms.length > 1);
  byId("turn-hint").hidden = map.dimension !== 3;
  byId("ruler").hidden = map.dimension === 3;
  byId("doorway-key").hidden = map.doorways.length === 0;
  byId("obstacle-key").hidden = map.obstacles.length === 0;
  byId("tentative-key").hidden = map.tentative_walls.length === 0 && map.rooms.every((room) => room.closed);
  byId("path-key").hidden = map.waypoints.length === 0;
  byId("doubt-key").hidden = !isTrusted(map);
  const factor = enlargement(map);
  setText("doubt-key", `Uncertainty (95%)${factor > 1 ? `, drawn ${factor}× larger` : ""}`);
  redraw();
}

/** @param {() => void} change of the viewpoint */
function move(change) {
  change();
  redraw();
}

/**
 * @param {Tool["pick"] | undefined} action
 * @param {Point} pixel
 */
function lend(action, pixel) {
  if (action && shown && viewpoint.camera) {
    action(viewpoint.camera.unproject(pixel), shown.map, viewpoint.camera);
    redraw();
  }
}

/** @type {(from: Point, to: Point, ended: boolean) => boolean} */
function stroke(from, to, ended) {
  const [action, { camera }] = [ended ? tool?.drop : tool?.drag, viewpoint];
  if (action && camera) {
    action(camera.unproject(from), camera.unproject(to), camera);
    redraw();
  }
  return action !== undefined;
}

/**
 * @param {number} width
 * @param {number} height
 */
function draw(width, height) {
  const camera = viewpoint.look(shown?.map, width, height);
  element.classList.toggle("fitted", viewpoint.isFitted);
  if (!shown || !camera) {
    const words = shown?.earlier ? "This survey has no map." : "The room will appear as the robot pings.";
    return [text("empty", [width / 2, height / 2], words)];
  }
  const { map, earlier } = shown;
  const solid = map.dimension === 3;
  const sigmas = isTrusted(map) ? SIGMAS * enlargement(map) : 0;
  const [x, y] = [width / 2, height / 2];
  const { way, goal } = earlier ? { way: [], goal: [] } : drawGoal(map, camera);
  const robot = earlier ? null : location ? location.pose : map.waypoints.at(-1);
  return [
    ...(solid ? drawSolidWalls(map, camera, sigmas) : [drawGrid(camera), ...drawPlanWalls(map, camera, sigmas)]),
    ...drawPath(map, camera, sigmas),
    ...(robot ? [drawRays(map, robot, camera)] : []),
    ...way,
    ...(solid ? [] : drawLabels(map, camera)),
    ...goal,
    ...(robot ? [drawRobot(robot, camera)] : []),
    ...(tool?.draw(camera) ?? []),
    shapes("crosshair", line([[x - 9, y], [x + 9, y]]), line([[x, y - 9], [x, y + 9]])),
    ...drawScale(camera),
    ...drawAxes(camera),
  ];
}

/** @param {RoomMap} map */
function enlargement({ walls, waypoints }) {
  const sigmas = [...walls.map((wall) => wall.offset_sigma ?? 0), ...waypoints.map(({ sigma }) => sigma ?? 0)];
  const widest = SIGMAS * sigmas.reduce((a, b) => Math.max(a, b), 0);
  return ENLARGEMENTS.find((factor) => factor * widest <= WIDEST_ENLARGED_METRES) ?? 1;
}
