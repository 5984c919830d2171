// Tells the service about where the robot is: a click gives the place, and a drag its heading too.

/** @import {Tool} from "./map-view.js" */
/** @import {Point, Status} from "./types.js" */

import { explain, post } from "./api.js";
import { byId, circle, line, setText, shapes } from "./dom.js";
import { distance, minus } from "./geometry.js";
import { useTool } from "./map-view.js";
import { onShown, shown } from "./shown.js";

/** A shorter drag gives no heading worth having. */
const LEAST_DRAG_PIXELS = 16;

const button = byId("hint");
/** @type {Point[]} */
let arrow = [];
let inUse = false;
let hasSavedMap = false;

/** @type {Tool} */
const hint = {
  pick: ([x, y]) => send({ x, y }),
  drag: (from, to) => (arrow = [from, to]),
  drop(from, to, { pixelsPerMetre }) {
    const [[x, y], [east, north]] = [from, minus(to, from)];
    send(distance(from, to) * pixelsPerMetre < LEAST_DRAG_PIXELS ? { x, y } : { x, y, yaw: Math.atan2(north, east) });
  },
  draw: ({ project }) => (arrow.length ? [shapes("hint", circle(project(arrow[0]), 7), line(arrow.map(project)))] : []),
  putDown() {
    arrow = [];
    take(false);
  },
};

/** Gives the button its job. */
export function startHint() {
  button.addEventListener("click", () => {
    const wanted = !inUse;
    useTool(wanted ? hint : undefined);
    take(wanted);
  });
  onShown(offer);
}

/** @param {Status} status */
export function offerHint({ location }) {
  hasSavedMap = Boolean(location);
  offer();
}

/** A hint is for the live map only. */
function offer() {
  button.hidden = !hasSavedMap || Boolean(shown()?.earlier);
}

/** @param {boolean} wanted */
function take(wanted) {
  inUse = wanted;
  button.setAttribute("aria-pressed", String(inUse));
  setText("tool-note", inUse ? "Press where the robot is, and drag the way it faces" : "");
}

/** @param {{x: number, y: number, yaw?: number}} pose */
function send(pose) {
  useTool(undefined);
  post("hint", pose).then(
    () => setText("notice", "The hint is taken. The robot is found once its echoes agree.", "quiet"),
    (failure) => setText("notice", explain(failure), "bad"),
  );
}
