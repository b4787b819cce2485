/** @import {Place} from "./types.js" */

const MARGIN_PIXELS = 70;
const KEY_STEP_PIXELS = 60;

/** Pans and zooms an SVG, by pointer, wheel and keyboard. */
export class Viewport {
  #centre = { x: 0, y: 0 };
  #metresPerPixel = 1;
  #isFitted = true;
  /** @type {Place[]} */
  #places = [];

  /** @param {SVGSVGElement} canvas @param {(metresPerPixel: number) => void} onZoom */
  constructor(canvas, onZoom) {
    this.canvas = canvas;
    this.onZoom = onZoom;
    new ResizeObserver(() => (this.#isFitted ? this.fit(this.#places) : this.#apply())).observe(canvas);
    canvas.addEventListener("pointermove", (event) => event.buttons && this.#pan(-event.movementX, -event.movementY));
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(Math.exp(event.deltaY / 500));
    });
    canvas.addEventListener("keydown", (event) => {
      const move = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
      const factor = { "+": 0.7, "=": 0.7, "-": 1 / 0.7 }[event.key];
      if (move) this.#pan(move[0] * KEY_STEP_PIXELS, move[1] * KEY_STEP_PIXELS);
      if (factor) this.zoom(factor);
      if (move) event.preventDefault();
    });
  }

  /** @param {Place[]} places */
  fit(places) {
    [this.#places, this.#isFitted] = [places, true];
    if (places.length === 0) return;
    const [xs, ys] = [places.map((place) => place.x), places.map((place) => -place.y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const room = (/** @type {number} */ pixels) => Math.max(1, pixels - 2 * MARGIN_PIXELS);
    this.#centre = { x: (left + right) / 2, y: (top + bottom) / 2 };
    this.#metresPerPixel = Math.max(0.01, (right - left) / room(this.canvas.clientWidth), (bottom - top) / room(this.canvas.clientHeight));
    this.#apply();
  }

  /** @param {number} factor */
  zoom(factor) {
    [this.#metresPerPixel, this.#isFitted] = [this.#metresPerPixel * factor, false];
    this.#apply();
  }

  /** @param {number} right @param {number} down In pixels. */
  #pan(right, down) {
    this.#centre = { x: this.#centre.x + right * this.#metresPerPixel, y: this.#centre.y + down * this.#metresPerPixel };
    this.#isFitted = false;
    this.#apply();
  }

  #apply() {
    const [width, height] = [this.canvas.clientWidth * this.#metresPerPixel, this.canvas.clientHeight * this.#metresPerPixel];
    this.canvas.setAttribute("viewBox", `${this.#centre.x - width / 2} ${this.#centre.y - height / 2} ${width} ${height}`);
    this.canvas.style.setProperty("--metres-per-pixel", String(this.#metresPerPixel));
    this.onZoom(this.#metresPerPixel);
  }
}
