// Decides which part of the map is in view.

/** @import {Point} from "./types.js" */

const MARGIN_PIXELS = 70;
const KEY_STEP_PIXELS = 60;
const MIN_FITTED_METRES_PER_PIXEL = 0.01;

// One step of zooming in multiplies the metres per pixel by this factor.
const ZOOM_IN_FACTOR = 0.7;

// Scrolling this far zooms by a factor of e.
const WHEEL_ZOOM_PIXELS = 500;

/** @type {Record<string, Point | undefined>} */
const DIRECTION_OF_KEY = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/**
 * The smallest box around some points of a site. Its centre is in SVG's coordinates, where y runs down.
 * @param {Point[]} points
 */
export function boundsOf(points) {
  const xs = points.map((point) => point.x);
  const ys = points.map((point) => -point.y);
  const left = Math.min(...xs);
  const right = Math.max(...xs);
  const top = Math.min(...ys);
  const bottom = Math.max(...ys);
  return {
    width: right - left,
    height: bottom - top,
    centre: { x: (left + right) / 2, y: (top + bottom) / 2 },
  };
}

/** Pans and zooms an SVG, by pointer, wheel and keyboard. */
export class Viewport {
  #centre = { x: 0, y: 0 };
  #metresPerPixel = 1;

  /**
   * The points that are kept in view when the window is resized, or null once the user has panned or zoomed.
   * @type {?Point[]}
   */
  #fittedPoints = [];

  #canvas;
  #onChange;

  /**
   * @param {SVGSVGElement} canvas
   * @param {(metresPerPixel: number) => void} onChange
   */
  constructor(canvas, onChange) {
    this.#canvas = canvas;
    this.#onChange = onChange;
    new ResizeObserver(() => this.#onResize()).observe(canvas);
    canvas.addEventListener("pointermove", (event) => this.#onPointerMove(event));
    canvas.addEventListener("wheel", (event) => this.#onWheel(event));
    canvas.addEventListener("keydown", (event) => this.#onKeyDown(event));
  }

  /**
   * Brings all the points into view.
   * @param {Point[]} points
   */
  fit(points) {
    this.#fittedPoints = points;
    if (points.length === 0) {
      return;
    }

    const { width, height, centre } = boundsOf(points);
    const widthPixels = Math.max(1, this.#canvas.clientWidth - 2 * MARGIN_PIXELS);
    const heightPixels = Math.max(1, this.#canvas.clientHeight - 2 * MARGIN_PIXELS);
    this.#centre = centre;
    this.#metresPerPixel = Math.max(MIN_FITTED_METRES_PER_PIXEL, width / widthPixels, height / heightPixels);
    this.#updateCanvas();
  }

  zoomIn() {
    this.#zoom(ZOOM_IN_FACTOR);
  }

  zoomOut() {
    this.#zoom(1 / ZOOM_IN_FACTOR);
  }

  #onResize() {
    if (this.#fittedPoints) {
      this.fit(this.#fittedPoints);
    } else {
      this.#updateCanvas();
    }
  }

  /** @param {PointerEvent} event */
  #onPointerMove(event) {
    const isDragging = event.buttons !== 0;
    if (isDragging) {
      this.#pan(-event.movementX, -event.movementY);
    }
  }

  /** @param {WheelEvent} event */
  #onWheel(event) {
    event.preventDefault();
    this.#zoom(Math.exp(event.deltaY / WHEEL_ZOOM_PIXELS));
  }

  /** @param {KeyboardEvent} event */
  #onKeyDown(event) {
    const direction = DIRECTION_OF_KEY[event.key];
    if (direction) {
      event.preventDefault();
      this.#pan(direction.x * KEY_STEP_PIXELS, direction.y * KEY_STEP_PIXELS);
    } else if (event.key === "+" || event.key === "=") {
      this.zoomIn();
    } else if (event.key === "-") {
      this.zoomOut();
    }
  }

  /** @param {number} factor What the metres per pixel are multiplied by. */
  #zoom(factor) {
    this.#metresPerPixel *= factor;
    this.#fittedPoints = null;
    this.#updateCanvas();
  }

  /**
   * @param {number} rightPixels
   * @param {number} downPixels
   */
  #pan(rightPixels, downPixels) {
    this.#centre = {
      x: this.#centre.x + rightPixels * this.#metresPerPixel,
      y: this.#centre.y + downPixels * this.#metresPerPixel,
    };
    this.#fittedPoints = null;
    this.#updateCanvas();
  }

  #updateCanvas() {
    const width = this.#canvas.clientWidth * this.#metresPerPixel;
    const height = this.#canvas.clientHeight * this.#metresPerPixel;
    const left = this.#centre.x - width / 2;
    const top = this.#centre.y - height / 2;
    this.#canvas.setAttribute("viewBox", `${left} ${top} ${width} ${height}`);

    // The style sheet scales symbols by this, so that they keep their size in pixels.
    this.#canvas.style.setProperty("--metres-per-pixel", String(this.#metresPerPixel));
    this.#onChange(this.#metresPerPixel);
  }
}
