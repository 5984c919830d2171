// Lets a pointer or the keyboard turn a 3D view.

/** @import {Angle} from "./camera.js" */

const HOME = { azimuth: -1.1, elevation: 0.45 };
const RADIANS_PER_PIXEL = 0.008;
const PIXELS_PER_KEY = 16;

/** @type {Record<string, number[] | undefined>} */
const KEY_DRAGS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * @param {SVGSVGElement} element it turns only while it has the class `turnable`
 * @param {() => void} onTurn
 * @returns {Angle} the viewer's angle, kept up to date
 */
export function followTurning(element, onTurn) {
  const angle = { ...HOME };
  const isTurnable = () => element.classList.contains("turnable");
  let last = [0, 0];

  /** @type {(right: number, down: number) => void} */
  const drag = (right, down) => {
    angle.azimuth -= right * RADIANS_PER_PIXEL;
    angle.elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, angle.elevation + down * RADIANS_PER_PIXEL));
    onTurn();
  };

  element.addEventListener("pointerdown", ({ pointerId, clientX, clientY }) => {
    if (isTurnable()) {
      element.setPointerCapture(pointerId);
      last = [clientX, clientY];
    }
  });
  element.addEventListener("pointermove", ({ pointerId, clientX, clientY }) => {
    if (element.hasPointerCapture(pointerId)) {
      drag(clientX - last[0], clientY - last[1]);
      last = [clientX, clientY];
    }
  });
  element.addEventListener("keydown", (press) => {
    const direction = KEY_DRAGS[press.key];
    if (isTurnable() && direction) {
      press.preventDefault();
      drag(direction[0] * PIXELS_PER_KEY, direction[1] * PIXELS_PER_KEY);
    } else if (isTurnable() && press.key === "Home") {
      press.preventDefault();
      Object.assign(angle, HOME);
      onTurn();
    }
  });
  return angle;
}
