// The building, as a floor plan or as the faces of a solid.

import { towardsViewer } from "./camera.js";
import { circle, line, polygon, shapes, svg } from "./dom.js";
import { centroid, dot, minus, plus } from "./geometry.js";
import { bareOutline, cutAtDoorways, meet, withEnds } from "./plan.js";

/** @import {Camera} from "./camera.js" */
/** @import {Point, RoomMap, Wall} from "./types.js" */

/** Only a wall's face is heard. It is drawn as thick as a usual partition, so that the two faces of one merge. */
export const THICKNESS_METRES = 0.12;

/** One plus the cosine between two normals. Below this, the mitre of their corner would be a long spike. */
const LEAST_MITRE = 0.3;

/**
 * @param {RoomMap} map
 * @param {Camera} camera
 * @param {number} sigmas how many standard deviations to draw
 */
export function drawPlanWalls(map, { project }, sigmas) {
  const walls = withEnds(map.walls);
  const cuts = walls.map((wall) => cutAtDoorways(wall, map));
  const solid = cuts.flatMap((cut) => cut.solid);
  /** @type {(classes: string, outlines: Point[][]) => Element[]} */
  const areas = (classes, outlines) => outlines.map((outline) => shapes(classes, polygon(outline.map(project))));
  /** @type {(classes: string, runs: Point[][]) => Element[]} */
  const lines = (classes, runs) => runs.map((points) => shapes(classes, line(points.map(project))));
  /** @param {boolean} closed */
  const rooms = (closed) => map.rooms.filter((room) => room.closed === closed).map((room) => room.outline);
  const doubts = walls.flatMap((wall, i) => cuts[i].solid.map((part) => band(part, centroid(wall.corners), sigmas)));
  return [
    ...areas("floor tentative", rooms(false)),
    ...areas("threshold", cuts.flatMap((cut) => cut.gaps).map(body)),
    ...areas("masonry", [...solid.map(body), ...solid.flatMap((wall) => corners(wall, solid))]),
    // Floors come after, to trim a wall that is thinner than it was drawn.
    ...areas("floor", [...rooms(true), bareOutline(map)].filter((outline) => outline.length > 0)),
    ...areas("wall-doubt", sigmas > 0 ? doubts : []),
    ...lines("wall", solid.map((wall) => wall.corners)),
    ...lines("tentative-wall", withEnds(map.tentative_walls).map((wall) => wall.corners)),
    ...lines("doorway", map.doorways.map(({ ends }) => ends)),
    ...map.obstacles.map(({ points }) =>
      shapes("obstacle", points.length === 1 ? circle(project(points[0]), 1.5) : line(points.map(project))),
    ),
  ];
}

/**
 * Far faces are tinted and near ones left clear, so that one looks into the room.
 * @param {RoomMap} map
 * @param {Camera} camera
 * @param {number} sigmas how many standard deviations to draw
 */
export function drawSolidWalls(map, camera, sigmas) {
  const { project, pixelsPerMetre } = camera;
  return [
    ...map.walls.flatMap(({ corners: outline, normal, offset_sigma: sigma }) => {
      const d = polygon(outline.map(project));
      return [
        svg("path", { class: "edge-doubt", d, "stroke-width": 2 * sigmas * (sigma ?? 0) * pixelsPerMetre }),
        shapes(dot(normal, towardsViewer(camera)) < 0 ? "wall far" : "wall near", d),
      ];
    }),
    ...map.tentative_walls.map((wall) => shapes("tentative-wall", polygon(wall.corners.map(project)))),
  ];
}

/** @param {Wall} wall */
const body = ({ corners: [from, to], normal }) =>
  [from, to, plus(to, normal, THICKNESS_METRES), plus(from, normal, THICKNESS_METRES)];

/**
 * The wedges between a wall's body and those of the walls that follow it.
 * @param {Wall} wall
 * @param {Wall[]} all
 */
function corners({ corners: [, end], normal }, all) {
  return all
    .filter((next) => meet(next.corners[0], end))
    .map((next) => [
      end,
      plus(end, normal, THICKNESS_METRES),
      plus(end, plus(normal, next.normal), THICKNESS_METRES / Math.max(LEAST_MITRE, 1 + dot(normal, next.normal))),
      plus(end, next.normal, THICKNESS_METRES),
    ]);
}

/**
 * A wall's uncertain direction widens the band away from its middle.
 * @param {Wall} part
 * @param {Point} middle of the whole wall
 * @param {number} sigmas
 */
function band({ corners: [from, to], normal, offset_sigma, angle_sigma }, middle, sigmas) {
  /** @param {number} side */
  const edge = (side) =>
    [from, centroid([from, to]), to].map((point) => {
      const sigma = Math.hypot(offset_sigma ?? 0, (angle_sigma ?? 0) * Math.hypot(...minus(point, middle)));
      return plus(point, normal, side * sigmas * sigma);
    });
  return [...edge(1), ...edge(-1).reverse()];
}
