// Turns a mouse, fingers and keys on a picture into a few plain wishes. Places are pixels from its top left corner.

import { centroid, distance, minus } from "./geometry.js";

/** @import {Point} from "./types.js" */

/**
 * @typedef {object} Wishes
 * @property {(pixels: Point) => void} drag by one pointer, or by the arrow keys
 * @property {(from: Point, to: Point, ended: boolean) => boolean} stroke by one pointer; unless it is taken, it drags
 * @property {(pixels: Point) => void} pan by two fingers, or a drag with Shift
 * @property {(factor: number, at?: Point) => void} zoom
 * @property {() => void} fit
 * @property {(at: Point) => void} pick a click or a tap, or Enter for the middle
 * @property {(at: Point) => void} hover
 */

export const ZOOM_STEP = 1.4;

/** A finger wobbles this far in a tap. */
const TAP_PIXELS = 6;
const PIXELS_PER_KEY = 32;

/** By the event's deltaMode: pixels, lines or pages. A notch is 100 pixels or three lines. */
const WHEEL_STEPS = [1 / 200, 1 / 6, 1];

/** A touchpad's pinch comes as a wheel with Ctrl, in far smaller steps. */
const TOUCHPAD_GAIN = 5;

/**
 * An arrow looks that way, so the picture goes the other.
 * @type {Record<string, Point | undefined>}
 */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * @param {SVGSVGElement} element
 * @param {Wishes} wishes
 */
export function followGestures(element, wishes) {
  /** @param {MouseEvent} event */
  const place = ({ clientX, clientY }) => {
    const { left, top } = element.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  followPointers(element, place, wishes);
  const onWheel = (/** @type {WheelEvent} */ wheel) => {
    wheel.preventDefault();
    const steps = wheel.deltaY * WHEEL_STEPS[wheel.deltaMode] * (wheel.ctrlKey ? TOUCHPAD_GAIN : 1);
    wishes.zoom(ZOOM_STEP ** -Math.max(-2, Math.min(2, steps)), place(wheel));
  };
  element.addEventListener("wheel", onWheel, { passive: false });
  element.addEventListener("keydown", (press) => {
    // With these held, the keys are the browser's own.
    const action = press.ctrlKey || press.metaKey || press.altKey ? undefined : keyAction(press, element, wishes);
    if (action) {
      press.preventDefault();
      action();
    }
  });
}

/**
 * @param {KeyboardEvent} press
 * @param {SVGSVGElement} element
 * @param {Wishes} wishes
 * @returns {(() => void) | undefined}
 */
function keyAction({ key, shiftKey }, element, { drag, pan, zoom, fit, pick }) {
  const arrow = ARROWS[key];
  if (arrow) {
    return () => (shiftKey ? pan : drag)(arrow.map((sign) => sign * PIXELS_PER_KEY));
  }
  return {
    "+": () => zoom(ZOOM_STEP),
    "=": () => zoom(ZOOM_STEP),
    "-": () => zoom(1 / ZOOM_STEP),
    0: fit,
    Home: fit,
    Enter: () => pick([element.clientWidth / 2, element.clientHeight / 2]),
  }[key];
}

/**
 * @param {SVGSVGElement} element
 * @param {(event: MouseEvent) => Point} place
 * @param {Wishes} wishes
 */
function followPointers(element, place, { drag, stroke, pan, zoom, pick, hover }) {
  /** @type {Map<number, Point>} */
  const held = new Map();
  let tapping = false;
  /**
   * Where the only pointer went down.
   * @type {Point | undefined}
   */
  let start;

  element.addEventListener("pointerdown", (event) => {
    if (event.button === 0) {
      element.setPointerCapture(event.pointerId);
      held.set(event.pointerId, place(event));
      tapping = held.size === 1;
      start = tapping && !event.shiftKey ? place(event) : undefined;
    }
  });
  element.addEventListener("pointermove", (event) => {
    const [from, to] = [held.get(event.pointerId), place(event)];
    if (!from) {
      hover(to);
    } else if (!tapping || distance(from, to) > TAP_PIXELS) {
      tapping = false;
      const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
      held.set(event.pointerId, to);
      if (other) {
        const middle = centroid([to, other]);
        pan(minus(middle, centroid([from, other])));
        zoom(Math.max(1, distance(to, other)) / Math.max(1, distance(from, other)), middle);
      } else if (!start || !stroke(start, to, false)) {
        (event.shiftKey ? pan : drag)(minus(to, from));
      }
    }
  });
  element.addEventListener("pointerup", (event) => {
    const wasHeld = held.delete(event.pointerId);
    if (wasHeld && tapping) {
      pick(place(event));
    } else if (wasHeld && start) {
      stroke(start, place(event), true);
    }
  });
  element.addEventListener("pointercancel", ({ pointerId }) => held.delete(pointerId));
}
