// Draws the robots on the map.

/** @import {Floor} from "./floor.js" */
/** @import {Point, Robot} from "./types.js" */
import { show, svg } from "./dom.js";
import { troubleOf } from "./status.js";

const GAUGE_PIXELS = 18;

// Robots that share a spot are stacked, each this far above the one before.
const STACK_STEP_PIXELS = 42;

/** The map's layer of robots. A robot keeps its marker between updates, so that the marker glides to each new position. */
export class RobotMarkers {
  layer = svg("g");

  /** @type {Map<string, SVGGElement>} */
  #markerOfRobot = new Map();

  /**
   * @param {Robot[]} robots The whole fleet.
   * @param {Floor} floor The floor that is shown.
   */
  update(robots, floor) {
    const onFloor = robots.filter((robot) => floor.positionOf(robot));
    this.#removeAllExcept(new Set(onFloor.map((robot) => robot.id)));

    const stacks = Map.groupBy(onFloor, (robot) => JSON.stringify(floor.positionOf(robot)));
    for (const stack of stacks.values()) {
      const position = /** @type {Point} */ (floor.positionOf(stack[0]));
      stack.forEach((robot, placeInStack) => this.#draw(robot, position, placeInStack));
    }
  }

  /** @param {Set<string>} robotIds */
  #removeAllExcept(robotIds) {
    for (const [id, marker] of this.#markerOfRobot) {
      if (!robotIds.has(id)) {
        this.#markerOfRobot.delete(id);
        marker.remove();
      }
    }
  }

  /**
   * @param {Robot} robot
   * @param {Point} position
   * @param {number} placeInStack
   */
  #draw(robot, position, placeInStack) {
    const trouble = troubleOf(robot);
    const marker = this.#findOrAddMarker(robot.id);
    marker.setAttribute("class", trouble ? "robot troubled" : "robot");
    marker.style.transform = `translate(${position.x}px, ${-position.y}px)`;

    const symbol = svg(
      "g",
      { transform: `translate(0 ${-STACK_STEP_PIXELS * placeInStack})` },
      svg("circle", { r: 12 }),
      svg("text", { class: "load", y: 4 }, String(robot.load)),
      ...batteryGauge(robot),
      svg("text", { class: trouble ? "" : "minor", x: 15, y: 14 }, `${robot.id} ${trouble}`),
    );
    show(marker, svg("g", { class: "pin" }, symbol));
  }

  /** @param {string} robotId */
  #findOrAddMarker(robotId) {
    let marker = this.#markerOfRobot.get(robotId);
    if (!marker) {
      marker = svg("g");
      this.layer.append(marker);
      this.#markerOfRobot.set(robotId, marker);
    }
    return marker;
  }
}

/** @param {Robot} robot */
function batteryGauge({ batteryPercent, charging }) {
  if (batteryPercent === null) {
    return [];
  }

  const levelPixels = GAUGE_PIXELS * batteryPercent / 100;
  return [
    svg("rect", { class: "gauge", x: -10, y: -23, width: GAUGE_PIXELS + 2, height: 9, rx: 2 }),
    svg("rect", { class: charging ? "level charging" : "level", x: -9, y: -22, width: levelPixels, height: 7 }),
  ];
}
