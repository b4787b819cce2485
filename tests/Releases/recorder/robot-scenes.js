// The scenes of robots that use HTTP. Each leaves its robot in the state that its name says.

/** @import {Service} from "./service.js" */
import { carry, register, report, submit } from "./steps.js";
import { secondsFromNow } from "./waiting.js";

const MIN_SPEED_FACTOR = 0.05;
const MAX_SPEED_FACTOR = 20;
const LONG_BLOCKAGE_SECONDS = 900;

/**
 * Needs a service with a short timeout for robots.
 * @param {Service} service
 */
export async function goOffline(service) {
  await register(service, "offline", "offline-store");
  await submit(service, "offline");
  await service.post("tasks/offline/pickup", { robot: "offline" });
  await submit(service, "offline", "pinned-to-offline");
  await service.post("tasks/pinned-to-offline/reassign", { robot: "offline" });
  await service.untilAnswer("robots/offline", (robot) => !robot.online);
}

/**
 * Needs a service that is quick to find stalls.
 * @param {Service} service
 */
export async function stall(service) {
  await carry(service, "stalled", MAX_SPEED_FACTOR);
  await service.untilAnswer("robots/stalled", (robot) => robot.stalled);
}

/** @param {Service} service */
export async function driveAndWait(service) {
  await carry(service, "moving", 1.5);
  await report(service, "moving", "moving-store", { batteryPercent: 90, sequence: 1 });
  await report(service, "moving", "moving-hall", { edge: "moving-hall~ward", batteryPercent: 89, sequence: 2 });

  await carry(service, "stopped");
  await report(service, "stopped", "stopped-store", { edge: "stopped-store~hall" });
  await service.post("observations", { edge: "stopped-store~hall", blocked: true, robot: "stopped" }, "gateway");

  await carry(service, "waiting");
  for (const observedAt of [secondsFromNow(-LONG_BLOCKAGE_SECONDS), secondsFromNow(0)]) {
    await service.post("observations", { zone: "waiting-door", blocked: true, robot: "waiting", observedAt }, "gateway");
  }

  // This robot sets out before its load is ready.
  await register(service, "early", "early-ward", MIN_SPEED_FACTOR);
  await service.post("tasks", { id: "early", pickup: "early-store", dropoff: "early-hall", readyAt: secondsFromNow(240) });

  await carry(service, "closed");
  await service.post("edges/closed-hall~ward/close", { forSeconds: 1800, reason: "a leak" }, "staff");
}

/** @param {Service} service */
export async function intervene(service) {
  await carry(service, "returning");
  await report(service, "returning", "returning-hall");
  await service.post("tasks/returning/cancel");

  await carry(service, "relocated");
  await report(service, "relocated", "relocated-hall");
  await service.post("tasks/relocated/cancel");
  await service.post("tasks/relocated/relocate", { node: "relocated-hall" }, "staff");

  await carry(service, "repair");
  await service.post("robots/repair/out-of-service", undefined, "staff");

  await register(service, "retired", "repair-ward");
  await service.send("DELETE", "robots/retired");
}

/** @param {Service} service */
export async function drainAndCharge(service) {
  // Small drops teach the drain, a sudden one is doubted, and rises on the charger teach the charging rate.
  await register(service, "charging", "charging-ward");
  await reportLevels(service, "charging", "charging-ward", [21, 20]);
  await reportLevels(service, "charging", "charging-hall", [19, 17]);
  await reportLevels(service, "charging", "charging-store", [11]);
  await service.untilAnswer("robots/charging", (robot) => robot.charging);
  await reportLevels(service, "charging", "charging-store", [13, 15, 14]);

  await register(service, "nocharge", "nocharge-store");
  await reportLevels(service, "nocharge", "nocharge-store", [12]);
  await service.untilAnswer("robots/nocharge", (robot) => robot.charging);
  await reportLevels(service, "nocharge", "nocharge-store", [11, 10, 9]);

  // This robot has to charge before it can deliver its load.
  await carry(service, "drained");
  await reportLevels(service, "drained", "drained-hall", [2]);
}

/**
 * @param {Service} service
 * @param {string} robot
 * @param {string} node
 * @param {number[]} percents
 */
async function reportLevels(service, robot, node, percents) {
  for (const batteryPercent of percents) {
    await report(service, robot, node, { batteryPercent });
  }
}
