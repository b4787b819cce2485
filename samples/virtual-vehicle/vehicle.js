// A virtual VDA 5050 vehicle from the npm package vda-5050-lib, put on a site. See docs/vda5050.md.
//   node samples/virtual-vehicle/vehicle.js --site samples/sites/hospital.json --at pharmacy
// Type "block EDGE" or "clear EDGE" to put something in its way. It stops at the end of its input, or on Ctrl+C.

/** @import {ActionContext, StopTraverseContext, TraverseEdgeContext} from "vda-5050-lib" */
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

/** @type {{edge: string, driveOn: () => void} | undefined} */
let holdUp;

function lookAgain() {
  if (holdUp && !blockedEdges.has(holdUp.edge)) {
    holdUp.driveOn();
    holdUp = undefined;
  }
}

/** The library's vehicle drives through anything and stays on one map. This one stops at obstacles, and rides lifts. */
class BuildingAdapter extends VirtualAgvAdapter {
  #cameFrom = given.at;

  /** @param {TraverseEdgeContext} context */
  traverseEdge(context) {
    const { edge, endNode } = context;
    const [from, to] = [this.vehicleState.position, /** @type {NonNullable<typeof endNode.nodePosition>} */ (endNode.nodePosition)];
    if (blockedEdges.has(edge.edgeId) && endNode.nodeId !== this.#cameFrom) {
      const part = (/** @type {"x" | "y"} */ axis) => from[axis] + SHARE_OF_EDGE_BEFORE_OBSTACLE * (to[axis] - from[axis]);
      const obstacle = { ...endNode, nodePosition: { ...to, x: part("x"), y: part("y") } };
      super.traverseEdge({ ...context, endNode: obstacle, edgeTraversed: () => this.#standBefore(context) });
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
      if (change.actionStatus === ActionStatus.Finished) console.log([actionType, load, "at", this.#cameFrom].filter(Boolean).join(" "));
      report(change);
    };
    super.executeAction(context);
  }

  /** @param {TraverseEdgeContext} context */
  #standBefore(context) {
    console.log(`blocked on ${context.edge.edgeId}`);
    holdUp = { edge: context.edge.edgeId, driveOn: () => this.traverseEdge(context) };
    lookAgain();
  }

  /** @param {TraverseEdgeContext} context @param {string} mapId */
  #arrive(context, mapId) {
    const { x, y, theta } = Object.assign(this.vehicleState.position, { mapId });
    this.controller.updateAgvPositionVelocity({ x, y, theta, mapId, positionInitialized: true });
    this.#cameFrom = context.endNode.nodeId;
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
  const [, command, edge] = /^(block|clear) (.+)$/.exec(line.trim()) ?? [];
  if (command === "block") blockedEdges.add(edge);
  else if (command === "clear") blockedEdges.delete(edge);
  else console.error('Type "block EDGE" or "clear EDGE".');
  lookAgain();
}

await vehicle.stop();
