// A virtual VDA 5050 vehicle from the npm package vda-5050-lib, put on a site. See docs/integrate/vda5050.md.
//   node samples/virtual-vehicle/vehicle.js --site samples/sites/hospital.json --at pharmacy
// Type "block EDGE" or "clear EDGE" to put something in the vehicle's way. The vehicle stops at the end of the input, or on Ctrl+C.

/** @import {ActionContext, NodePosition, StopTraverseContext, TraverseEdgeContext} from "vda-5050-lib" */
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { parseArgs } from "node:util";
import { ActionStatus, AgvController, VirtualAgvAdapter } from "vda-5050-lib";

const SHARE_OF_EDGE_BEFORE_OBSTACLE = 0.4;

const { values: given } = parseArgs({
  options: {
    site: { type: "string", default: "samples/sites/hospital.json" },
    at: { type: "string", default: "pharmacy" },
    broker: { type: "string", default: "mqtt://127.0.0.1:1883" },
    manufacturer: { type: "string", default: "acme" },
    "serial-number": { type: "string", default: "0001" },
    "battery-percent": { type: "string", default: "100" },
    "charge-hours": { type: "string", default: "1" },
    "time-lapse": { type: "string", default: "1" },
  },
});

/** @type {{nodes: {id: string, floor: string, x: number, y: number}[]}} */
const site = JSON.parse(readFileSync(given.site, "utf8"));
const start = site.nodes.find((node) => node.id === given.at);
if (!start) {
  console.error(`--at: the site has no node '${given.at}'`);
  process.exit(2);
}

/** @type {Set<string>} */
const blockedEdges = new Set();

/**
 * Is set while the vehicle stands before an obstacle.
 * @type {{edge: string, driveOn: () => void} | undefined}
 */
let holdUp;

function driveOnIfClear() {
  if (holdUp && !blockedEdges.has(holdUp.edge)) {
    holdUp.driveOn();
    holdUp = undefined;
  }
}

/** The library's vehicle drives through anything and stays on one map. This vehicle stops at obstacles, and rides lifts. */
class BuildingAdapter extends VirtualAgvAdapter {
  #lastNodeId = given.at;

  /** @param {TraverseEdgeContext} context */
  traverseEdge(context) {
    const { edge, endNode } = context;
    const from = this.vehicleState.position;
    const to = /** @type {NodePosition} */ (endNode.nodePosition);

    // The way back from an obstacle is always free.
    const isTurningBack = endNode.nodeId === this.#lastNodeId;
    if (blockedEdges.has(edge.edgeId) && !isTurningBack) {
      const x = from.x + SHARE_OF_EDGE_BEFORE_OBSTACLE * (to.x - from.x);
      const y = from.y + SHARE_OF_EDGE_BEFORE_OBSTACLE * (to.y - from.y);
      const obstacle = { ...endNode, nodePosition: { ...to, x, y } };
      super.traverseEdge({ ...context, endNode: obstacle, edgeTraversed: () => this.#waitAtObstacle(context) });
      return;
    }

    super.traverseEdge({ ...context, edgeTraversed: () => this.#arrive(context, to.mapId) });
  }

  /** @param {StopTraverseContext} context */
  stopTraverse(context) {
    holdUp = undefined;
    super.stopTraverse(context);
  }

  /** @param {ActionContext} context */
  executeAction(context) {
    const { actionType, actionParameters } = context.action;
    const load = actionParameters?.find((parameter) => parameter.key === "loadId")?.value;
    const report = context.updateActionStatus;
    context.updateActionStatus = (change) => {
      if (change.actionStatus === ActionStatus.Finished) {
        const action = load ? `${actionType} ${load}` : actionType;
        console.log(`${action} at ${this.#lastNodeId}`);
      }
      report(change);
    };
    super.executeAction(context);
  }

  /** @param {TraverseEdgeContext} context */
  #waitAtObstacle(context) {
    console.log(`blocked on ${context.edge.edgeId}`);
    holdUp = { edge: context.edge.edgeId, driveOn: () => this.traverseEdge(context) };
    driveOnIfClear();
  }

  /**
   * @param {TraverseEdgeContext} context
   * @param {string} mapId The floor of the node, which differs from the vehicle's after a ride in a lift.
   */
  #arrive(context, mapId) {
    Object.assign(this.vehicleState.position, { mapId });
    const { x, y, theta } = this.vehicleState.position;
    this.controller.updateAgvPositionVelocity({ x, y, theta, mapId, positionInitialized: true });
    this.#lastNodeId = context.endNode.nodeId;
    console.log(`drove ${context.edge.edgeId}`);
    context.edgeTraversed();
  }
}

const vehicle = new AgvController(
  { manufacturer: given.manufacturer, serialNumber: given["serial-number"] },
  { interfaceName: "uagv", vdaVersion: "2.0.0", transport: { brokerUrl: given.broker } },
  { agvAdapterType: BuildingAdapter, publishVisualizationInterval: 0 },
  {
    initialPosition: { x: start.x, y: start.y, theta: 0, mapId: start.floor, lastNodeId: start.id },
    initialBatteryCharge: Number(given["battery-percent"]),
    fullBatteryChargeTime: Number(given["charge-hours"]),
    timeLapse: Number(given["time-lapse"]),
    vehicleSpeed: 1,
    tickRate: 25,
  });

await vehicle.start().catch((/** @type {Error} */ failure) => {
  console.error(`--broker: ${failure.message}`);
  process.exit(1);
});
console.log(`${given.manufacturer}/${given["serial-number"]} is connected, at ${start.id}`);

for await (const line of createInterface({ input: process.stdin })) {
  const typed = /^(?<command>block|clear) (?<edge>.+)$/.exec(line.trim())?.groups;
  if (!typed) {
    console.error('Type "block EDGE" or "clear EDGE".');
  } else if (typed.command === "block") {
    blockedEdges.add(typed.edge);
  } else {
    blockedEdges.delete(typed.edge);
  }
  driveOnIfClear();
}

await vehicle.stop();
