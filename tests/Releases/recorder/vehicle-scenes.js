// The scenes of VDA 5050 vehicles. Together they fill every field of a stored session.

/** @import {Service} from "./service.js" */
import { submit } from "./steps.js";
import { Vehicle } from "./vehicle.js";
import { until } from "./waiting.js";

export const BLOCKED_ERROR_TYPE = "pathBlocked";

// A vehicle that shows no order id would first be sent an order that handles no load.
const AFTER_EARLIER_ORDER = { orderId: "earlier" };

/**
 * @param {Service} service
 * @returns The order and its updates that the vehicle "promised" is carrying out.
 */
export async function runVehicles(service) {
  await service.untilAnswer("/health/ready", (health) => health.status === "healthy");
  for (const scene of [refuseOrder, finishPick, failPick, cancelPick, contradictPick, meetBlockage, startAstray, failToCharge, stayAway]) {
    await scene(service);
  }
  return promisePick(service);
}

/**
 * @param {Service} service
 * @param {string} scene
 * @param {string} place
 * @param {Record<string, unknown>} state
 */
async function join(service, scene, place, state = AFTER_EARLIER_ORDER) {
  const vehicle = await Vehicle.enrol(service, scene, `${scene}-${place}`);
  vehicle.report(state);
  await service.untilAnswer(`vehicles/${scene}`, (view) => view.version !== null);
  return vehicle;
}

/** @param {Service} service */
async function promisePick(service) {
  const vehicle = await join(service, "promised", "ward");
  await submit(service, "promised");
  const order = await vehicle.acceptOrder({ driving: true });
  const [, hall, store] = order.nodes;
  vehicle.report({ lastNodeId: hall.nodeId, lastNodeSequenceId: hall.sequenceId, nodeStates: [store], edgeStates: order.edges.slice(1) });
  await vehicle.acceptOrder();
  await service.untilAnswer("vehicles/promised", (view) => view.order.orderUpdateId > 0 && view.order.accepted);
  return vehicle.orders;
}

/** @param {Service} service */
async function finishPick(service) {
  const vehicle = await join(service, "carrying", "store");
  await submit(service, "carrying");
  await vehicle.acceptOrder({}, "FINISHED");
  await vehicle.acceptOrder({ driving: true });
}

/** @param {Service} service */
async function failPick(service) {
  const vehicle = await join(service, "failed", "store");
  await submit(service, "failed");
  await vehicle.acceptOrder({}, "FAILED");
  await service.untilAnswer("tasks/failed", (task) => task.status === "queued");
}

/** @param {Service} service */
async function cancelPick(service) {
  const vehicle = await join(service, "cancelled", "store");
  await submit(service, "cancelled");
  await vehicle.acceptOrder({}, "RUNNING");
  await service.untilAnswer("vehicles/cancelled", (view) => view.order?.accepted);
  await service.post("tasks/cancelled/cancel");
  await until("the pick is called off", () => vehicle.wasTold("cancelOrder"));
}

/**
 * The vehicle fails its pick and yet lists the load, so the service takes it out of service.
 * @param {Service} service
 */
async function contradictPick(service) {
  const vehicle = await join(service, "suspect", "store");
  await submit(service, "suspect");
  const order = await vehicle.nextOrder();
  const failedPick = { actionId: order.nodes[0].actions[0].actionId, actionStatus: "FAILED" };
  const stillRunning = { actionId: "lower-forks", actionStatus: "RUNNING" };
  await vehicle.acceptOrder({ actionStates: [failedPick, stillRunning], loads: [{ loadId: "suspect" }] });
  await service.untilAnswer("robots/suspect", (robot) => robot.outOfService);
  await service.post("tasks/suspect/cancel");
}

/** @param {Service} service */
async function meetBlockage(service) {
  const vehicle = await join(service, "blocked", "ward");
  await submit(service, "blocked");
  await vehicle.acceptOrder({ errors: [{ errorType: BLOCKED_ERROR_TYPE, errorLevel: "WARNING" }] });
  await service.untilAnswer("robots/blocked/route", (route) => route.state === "waiting");
}

/**
 * The vehicle stands beside its node, and does not answer the order that starts there.
 * @param {Service} service
 */
async function startAstray(service) {
  const agvPosition = { x: 18.5, y: 1.5, theta: 0, mapId: "astray", positionInitialized: true };
  const vehicle = await join(service, "astray", "ward", { agvPosition });
  await submit(service, "astray");
  await vehicle.nextOrder();
}

/** @param {Service} service */
async function refuseOrder(service) {
  const vehicle = await join(service, "refusing", "ward", {});
  await submit(service, "refusing");
  await vehicle.nextOrder();
  await until("the refused order is given up", () => {
    vehicle.report({ errors: [{ errorType: "orderError", errorLevel: "WARNING" }] });
    return vehicle.wasTold("cancelOrder");
  });
}

/**
 * One vehicle fails to start charging, and another does not stop when it is told to.
 * @param {Service} service
 */
async function failToCharge(service) {
  const weak = await join(service, "plugged", "store", { batteryState: { batteryCharge: 10, charging: false } });
  await weak.acceptOrder({}, "FAILED");

  const stuck = await Vehicle.enrol(service, "unplugging", "cancelled-ward");
  stuck.report({ batteryState: { batteryCharge: 100, charging: true } });
  await service.untilAnswer("vehicles/unplugging", (view) => view.problem === null);
  await service.post("tasks", { id: "unplugging", pickup: "cancelled-hall", dropoff: "cancelled-ward" });
  await service.post("tasks/unplugging/reassign", { robot: "unplugging" });
  await until("the vehicle is told to stop charging", () => stuck.wasTold("stopCharging"));
}

/**
 * These vehicles are enrolled but not at work: stopped, lost, never heard, and removed.
 * @param {Service} service
 */
async function stayAway(service) {
  const halted = await Vehicle.enrol(service, "halted", "suspect-ward");
  halted.report({ safetyState: { eStop: "MANUAL", fieldViolation: false } });
  await service.untilAnswer("vehicles/halted", (view) => view.problem?.includes("emergency stop"));

  const agvPosition = { x: 0, y: 0, theta: 0, mapId: "main", positionInitialized: false };
  await join(service, "lost", "nowhere", { agvPosition });

  const details = { manufacturer: "other", capacity: 1, speedFactor: 0.8, stationType: "rack", loadType: "tote" };
  await service.send("PUT", "vehicles/unheard", { serialNumber: "0001", ...details });
  await service.send("PUT", "vehicles/removed", { serialNumber: "0002", ...details });
  await service.send("DELETE", "vehicles/removed");
}
