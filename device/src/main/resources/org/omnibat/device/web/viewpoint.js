// Which part of the map is in view: all of it as it grows, until someone zooms or pans, and then what they chose.

import { axesAt, cameraFor, orbitFrame, planFrame } from "./camera.js";
import { minus, plus } from "./geometry.js";
import { everyPoint, mainDirection } from "./plan.js";

/** @import {Camera, Frame} from "./camera.js" */
/** @import {Point, RoomMap} from "./types.js" */

const HOME = { azimuth: -1.1, elevation: 0.45 };
const RADIANS_PER_PIXEL = 0.008;

/** From a street across the screen to a millimetre in two pixels. */
const LEAST_PIXELS_PER_METRE = 4;
const MOST_PIXELS_PER_METRE = 2000;

export class Viewpoint {
  /** @type {Frame | undefined} */
  #chosen;
  #angle = HOME;
  #direction = 0;

  /**
   * The latest that `look` gave; none while the map is empty.
   * @type {Camera | undefined}
   */
  camera;

  get isFitted() {
    return this.#chosen === undefined;
  }

  /**
   * @param {RoomMap | undefined} map
   * @param {number} width
   * @param {number} height
   */
  look(map, width, height) {
    const points = map ? everyPoint(map) : [];
    this.camera = undefined;
    if (map && points.length > 0) {
      this.#direction = map.rooms.length > 0 ? mainDirection(map, this.#direction) : 0;
      const plan = { direction: this.#direction, severalRooms: map.rooms.length > 1 };
      const frame =
        map.dimension === 3
          ? { ...(this.#chosen ?? orbitFrame(points, width, height, this.#angle)), ...axesAt(this.#angle) }
          : (this.#chosen ?? planFrame(points, width, height, plan));
      this.camera = cameraFor(frame, width, height);
    }
    return this.camera;
  }

  fit() {
    this.#chosen = undefined;
    this.#angle = HOME;
  }

  /** @param {Point} pixels how far the map moves, right and down */
  pan(pixels) {
    if (this.camera) {
      const { unproject, width, height } = this.camera;
      this.#choose(this.camera, { centre: unproject(minus([width / 2, height / 2], pixels)) });
    }
  }

  /**
   * @param {number} factor
   * @param {Point} [pixel] what stays put; the middle by default
   */
  zoom(factor, pixel) {
    if (this.camera) {
      const { centre, pixelsPerMetre: before, unproject } = this.camera;
      const least = Math.min(before, LEAST_PIXELS_PER_METRE);
      const pixelsPerMetre = Math.max(least, Math.min(MOST_PIXELS_PER_METRE, before * factor));
      const pivot = pixel ? unproject(pixel) : centre;
      this.#choose(this.camera, { pixelsPerMetre, centre: plus(pivot, minus(centre, pivot), before / pixelsPerMetre) });
    }
  }

  /** @param {Point} pixels how far a 3D map is dragged, right and down */
  turn([right, down]) {
    const { azimuth, elevation } = this.#angle;
    this.#angle = {
      azimuth: azimuth - right * RADIANS_PER_PIXEL,
      elevation: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, elevation + down * RADIANS_PER_PIXEL)),
    };
  }

  /**
   * The camera changes at once, since several gestures can come before the next drawing.
   * @param {Camera} camera
   * @param {Partial<Frame>} change
   */
  #choose(camera, change) {
    this.#chosen = this.camera = cameraFor({ ...camera, ...change }, camera.width, camera.height);
  }
}
