// The map of a made-up flat: six rooms with partitions 12 cm thick, askew to the axes. The last room is not closed.

import { MAP } from "./scripted.js";

const TURN = 0.4;
const STEPS_PER_LEG = 10;

/** Name, area and outline. */
const ROOMS = /** @type {const} */ ([
  ["Living room", 22.782, [0, 0, 4.62, 0, 4.62, 4.1, 3.2, 4.1, 3.2, 5.3, 0, 5.3]],
  ["Hall", 7.7, [4.74, 0, 5.84, 0, 5.84, 7, 4.74, 7]],
  ["Kitchen", 9.632, [5.96, 0, 9.4, 0, 9.4, 2.8, 5.96, 2.8]],
  ["Bathroom", 3.595, [5.96, 2.92, 8.1, 2.92, 8.1, 4.6, 5.96, 4.6]],
  [undefined, 11.91, [5.96, 4.72, 9.4, 4.72, 9.4, 7.4, 8.5, 8.3, 5.96, 8.3]],
  [undefined, 9.85, [1.2, 5.42, 4.62, 5.42, 4.62, 8.3, 1.2, 8.3]],
]);
const DOORWAYS = [
  [4.68, 1, 4.68, 1.85], [5.9, 1.9, 5.9, 1.1], [5.9, 3.3, 5.9, 4.05], [5.9, 5.8, 5.9, 6.6], [4.68, 5.8, 4.68, 6.6],
];
const OBSTACLES = [[0.9, 1.2, 0.9, 3.3], [6.3, 0.6, 9.2, 0.6], [2.2, 4.6]];
const TOUR = [2, 1, 1.6, 3.6, 3.9, 1.45, 8.4, 1.5, 5.3, 1.5, 5.3, 3.7, 7.2, 3.7, 5.3, 3.75, 5.3, 6.2, 8, 6.1, 3.6, 6.2];

/** @param {ReadonlyArray<number>} xy */
function points(xy) {
  const [cos, sin] = [Math.cos(TURN), Math.sin(TURN)];
  return xy.flatMap((x, i) => (i % 2 ? [] : [[cos * x - sin * xy[i + 1], sin * x + cos * xy[i + 1]]]));
}

const rooms = ROOMS.map(([name, area, xy], i) => {
  const [width, length] = [0, 1]
    .map((axis) => xy.filter((_, k) => k % 2 === axis))
    .map((values) => Math.max(...values) - Math.min(...values))
    .sort((a, b) => a - b);
  const sigmas = { length_sigma: 0.008, width_sigma: 0.006, area_sigma: 0.055 };
  const closed = i < ROOMS.length - 1;
  return { id: `r${i}`, name, outline: points(xy), closed, length, width, area, ...sigmas, headroom: 2.2 };
});

const walls = rooms.flatMap(({ id, outline, closed }) =>
  outline.map((from, i) => {
    const to = outline[(i + 1) % outline.length];
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const normal = [(to[1] - from[1]) / length, (from[0] - to[0]) / length];
    const sigmas = { offset_sigma: 0.002, angle_sigma: 0.001, length_sigma: closed ? 0.008 : null };
    const offset = normal[0] * from[0] + normal[1] * from[1];
    return { id: `${id}w${i}`, normal, offset, corners: [from, to], ...sigmas };
  }),
);

const waypoints = points(TOUR).flatMap((to, leg, turns) =>
  Array.from({ length: leg ? STEPS_PER_LEG : 0 }, (_, step) => {
    const from = turns[leg - 1];
    const position = from.map((start, axis) => start + ((to[axis] - start) * step) / STEPS_PER_LEG);
    const yaw = Math.atan2(to[1] - from[1], to[0] - from[0]);
    return { id: `ping-${leg}${step}`, position, yaw, sigma: 0.01, ranges: {} };
  }),
);

export const FLAT = {
  ...MAP,
  rooms,
  waypoints,
  walls: walls.slice(0, -2),
  tentative_walls: walls.slice(-2, -1),
  doorways: DOORWAYS.map((xy) => ({ ends: points(xy) })),
  obstacles: OBSTACLES.map((xy) => ({ points: points(xy) })),
  advice: [{ text: "Drive on towards the open side.", go_to: points([2, 7.6])[0] }],
  warnings: [{ kind: "odometry-frozen", text: "The position stood still from ping-041. Check the encoders' cable." }],
  height: 2.5,
};
