// Walls with their uncertainty, as a floor plan or as the faces of a solid.

import { line, polygon, shapes, svg, text } from "./dom.js";
import { centroid, distance, dot, floorOutline, minus, plus } from "./geometry.js";
import { margin } from "./words.js";

/** @import {Camera} from "./camera.js" */
/** @import {Point, RoomMap, Wall} from "./types.js" */

const LABEL_GAP_PIXELS = 17;

/** How long a wall must look to carry its length, and its uncertainty as well. */
const SHORT_LABEL_PIXELS = 48;
const FULL_LABEL_PIXELS = 110;

/** Straight pieces in each curved edge of an uncertainty band. */
const BAND_PIECES = 8;

/** A face seen more nearly edge-on than this cosine has no room for a label. */
const LEAST_FACING = 0.25;

/**
 * @param {RoomMap} map
 * @param {Camera} camera
 * @param {number} sigmas how many standard deviations to draw
 */
export function drawPlanWalls(map, camera, sigmas) {
  const walls = map.walls.filter((wall) => wall.corners.length === 2);
  const pathCentre = centroid(map.waypoints.length > 0 ? map.waypoints.map(({ position }) => position) : [[0, 0]]);
  return [
    shapes("floor", polygon(floorOutline(map).map(camera.project))),
    ...walls.map((wall) => shapes("wall-doubt", polygon(band(wall, pathCentre, sigmas).map(camera.project)))),
    ...walls.map((wall) => shapes("wall", line(wall.corners.map(camera.project)))),
    ...walls.flatMap((wall) => label(wall, camera)),
  ];
}

/**
 * Far faces are tinted and near ones left clear, so that one looks into the room.
 * @param {RoomMap} map
 * @param {Camera} camera
 * @param {number} sigmas how many standard deviations to draw
 */
export function drawSolidWalls(map, { project, pixelsPerMetre, towardsViewer }, sigmas) {
  return map.walls
    .filter((wall) => wall.corners.length > 0)
    .flatMap(({ corners, normal, offset_sigma: sigma }) => {
      const outline = polygon(corners.map(project));
      const facing = -dot(normal, towardsViewer);
      return [
        svg("path", { class: "edge-doubt", d: outline, "stroke-width": 2 * sigmas * (sigma ?? 0) * pixelsPerMetre }),
        shapes(facing > 0 ? "wall far" : "wall near", outline),
        ...(facing > LEAST_FACING ? [text("", project(centroid(corners)), margin(sigma))] : []),
      ];
    });
}

/**
 * A wall is best known abreast of the path, and its uncertain direction widens the band towards its ends.
 * @param {Wall} wall
 * @param {Point} pathCentre
 * @param {number} sigmas
 */
function band({ corners: [from, to], normal, offset_sigma, angle_sigma }, pathCentre, sigmas) {
  const along = [-normal[1], normal[0]];
  const points = Array.from({ length: BAND_PIECES + 1 }, (_, i) => plus(from, minus(to, from), i / BAND_PIECES));
  /** @param {number} side */
  const edge = (side) =>
    points.map((point) => {
      const sigma = Math.hypot(offset_sigma ?? 0, (angle_sigma ?? 0) * dot(minus(point, pathCentre), along));
      return plus(point, normal, side * sigmas * sigma);
    });
  return [...edge(1), ...edge(-1).reverse()];
}

/**
 * The wall's length and the uncertainty of its place, written along its outer side.
 * @param {Wall} wall
 * @param {Camera} camera
 */
function label({ corners, normal, offset_sigma: sigma }, { project, pixelsPerMetre }) {
  const metres = distance(corners[0], corners[1]);
  const pixels = metres * pixelsPerMetre;
  const [x, y] = project(plus(centroid(corners), normal, LABEL_GAP_PIXELS / pixelsPerMetre));
  const degrees = (Math.atan(normal[0] / normal[1]) * 180) / Math.PI;
  const doubt = pixels < FULL_LABEL_PIXELS ? "" : svg("tspan", { dx: 6 }, margin(sigma));
  const transform = `translate(${x} ${y}) rotate(${degrees})`;
  const words = svg("text", { class: "label", transform }, `${metres.toFixed(2)} m`, doubt);
  return pixels < SHORT_LABEL_PIXELS ? [] : [words];
}
