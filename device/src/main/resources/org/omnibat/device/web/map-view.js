// The picture of the map: chooses the camera and stacks the layers.

import { orbitCamera, planCamera } from "./camera.js";
import { byId, figure, find, line, setText, shapes, text } from "./dom.js";
import { drawGoal, drawPath, drawRobot } from "./draw-path.js";
import { drawPlanWalls, drawSolidWalls } from "./draw-walls.js";
import { roundStep, ticks } from "./ticks.js";
import { followTurning } from "./turning.js";
import { counted, nextGoal, SIGMAS, VERDICTS } from "./words.js";

/** @import {Camera} from "./camera.js" */
/** @import {RoomMap} from "./types.js" */

/** Millimetres cannot be seen in a room of metres, so uncertainty is enlarged as far as the limit below allows. */
const ENLARGEMENTS = [10, 5, 2];
const WIDEST_ENLARGED_PIXELS = 22;
const LEAST_GRID_PIXELS = 44;

const element = find("map", SVGSVGElement);
const redraw = figure(element, draw);
const angle = followTurning(element, redraw);

/** @type {RoomMap | undefined} */
let shown;

/** @param {RoomMap} map */
export function showMap(map) {
  shown = map;
  const solid = map.dimension === 3;
  const contents = `${counted(map.walls.length, "wall")} and ${counted(map.waypoints.length, "waypoint")}`;
  element.setAttribute("aria-label", `Map of ${contents}. ${VERDICTS[map.status].headline}.`);
  element.dataset.status = map.status;
  element.classList.toggle("turnable", solid);
  element.tabIndex = solid ? 0 : -1;
  byId("turn-hint").hidden = !solid;
  redraw();
}

/**
 * @param {number} width
 * @param {number} height
 */
function draw(width, height) {
  const points = shown ? everyPoint(shown) : [];
  if (!shown || points.length === 0) {
    return [text("empty", [width / 2, height / 2], "The room will appear as the robot pings.")];
  }
  const solid = shown.dimension === 3;
  const camera = solid ? orbitCamera(points, width, height, angle) : planCamera(points, width, height);
  const gridMetres = roundStep(LEAST_GRID_PIXELS / camera.pixelsPerMetre);
  const enlargement = chooseEnlargement(shown, camera);
  setText("doubt-key", `Uncertainty (95%)${enlargement > 1 ? `, drawn ${enlargement}× larger` : ""}`);
  return [
    ...(solid ? [] : [drawGrid(camera, gridMetres, width, height)]),
    ...(solid ? drawSolidWalls : drawPlanWalls)(shown, camera, SIGMAS * enlargement),
    ...drawPath(shown, camera, SIGMAS * enlargement),
    ...drawGoal(shown, camera),
    ...drawRobot(shown, camera),
    ...drawScale(camera, gridMetres, height),
  ];
}

/** @param {RoomMap} map */
function everyPoint(map) {
  const goal = nextGoal(map)?.go_to;
  return [
    ...map.walls.flatMap((wall) => wall.corners),
    ...map.waypoints.map((waypoint) => waypoint.position),
    ...(goal ? [goal] : []),
  ];
}

/**
 * @param {RoomMap} map
 * @param {Camera} camera
 */
function chooseEnlargement({ walls, waypoints }, { pixelsPerMetre }) {
  const sigmas = [...walls.map((wall) => wall.offset_sigma ?? 0), ...waypoints.map(({ sigma }) => sigma ?? 0)];
  const widestPixels = SIGMAS * pixelsPerMetre * sigmas.reduce((a, b) => Math.max(a, b), 0);
  return ENLARGEMENTS.find((factor) => factor * widestPixels <= WIDEST_ENLARGED_PIXELS) ?? 1;
}

/**
 * @param {Camera} camera
 * @param {number} gridMetres
 * @param {number} width
 * @param {number} height
 */
function drawGrid({ project, pixelsPerMetre }, gridMetres, width, height) {
  const [originX, originY] = project([0, 0]);
  /** @type {(origin: number, size: number) => number[]} */
  const across = (origin, size) => ticks(-origin, size - origin, gridMetres * pixelsPerMetre).map((at) => at + origin);
  return shapes(
    "grid",
    ...across(originX, width).map((x) => line([[x, 0], [x, height]])),
    ...across(originY, height).map((y) => line([[0, y], [width, y]])),
  );
}

/**
 * @param {Camera} camera
 * @param {number} metres
 * @param {number} height
 */
function drawScale({ pixelsPerMetre }, metres, height) {
  const [left, right, y] = [16, 16 + metres * pixelsPerMetre, height - 12];
  return [
    shapes("scale", line([[left, y - 4], [left, y], [right, y], [right, y - 4]])),
    text("after", [right + 6, y - 2], `${metres} m`),
  ];
}
