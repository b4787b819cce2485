// Drives the released service until it has stored every kind of row, and records its database and its answers.

/** @import {Database} from "./databases.js" */
/** @import {Release} from "./release.js" */
import { setTimeout as sleep } from "node:timers/promises";
import { askEverything } from "./answers.js";
import { addWebhooks, finishTasks, leaveTasksOpen, makeKeys, observeZones, renameSite } from "./office-scenes.js";
import { drainAndCharge, driveAndWait, goOffline, intervene, stall } from "./robot-scenes.js";
import { startBroker, startReceiver } from "./servers.js";
import { Service } from "./service.js";
import { BLOCKED_ERROR_TYPE, runVehicles } from "./vehicle-scenes.js";

const MAX_ATTEMPTS = 10;
const SETTLING_MILLISECONDS = 2000;

/** With these settings, nothing changes unless a scene changes it. The tests open the databases with them too. */
const STILL_FLEET = {
  Dispatch__RobotTimeoutSeconds: "31536000",
  Dispatch__StallSeconds: "31536000",
  Dispatch__RollingPeriodSeconds: "3600",
  Dispatch__IdleRepositioning: "false",
  Dispatch__IdleScouting: "false",
  Dispatch__Vda5050__BaseEdges: "1",
  Dispatch__Vda5050__BlockedErrorTypes: BLOCKED_ERROR_TYPE,
  Dispatch__Vda5050__BlockedAfterSeconds: "3600",
  Dispatch__Vda5050__RetrySeconds: "3600",
};

/**
 * @param {Release} release
 * @param {Database} database
 */
export async function recordFleet(release, database) {
  const receiver = await startReceiver();
  const broker = await startBroker();
  const service = new Service(release, { ...STILL_FLEET, ...database.settings, Dispatch__Vda5050__Broker: broker.url });
  try {
    const ordersInProgress = await playScenes(service, receiver.url);
    await recordOtherRoutes(release, service);

    // While the broker runs, the service keeps asking the vehicles for their states, and stores that it has.
    broker.stop();
    const { dump, askedAt, answers, events } = await takeSnapshot(service, database);
    release.save(`${database.name}/dump.sql`, dump);
    release.saveJson(`${database.name}/recording.json`, { askedAt, settings: STILL_FLEET, testKeys: service.testKeys });
    release.save(`${database.name}/answers.jsonl`, asJsonLines(answers));
    release.save(`${database.name}/events.jsonl`, asJsonLines(events));
    release.save(`${database.name}/orders.jsonl`, asJsonLines(ordersInProgress));
  } finally {
    await service.kill();
    broker.stop();
    receiver.stop();
  }
}

/**
 * @param {Service} service
 * @param {string} receiverUrl
 */
async function playScenes(service, receiverUrl) {
  await service.restart({ Dispatch__RobotTimeoutSeconds: "2", Dispatch__RollingPeriodSeconds: "0.2" });
  await makeKeys(service);
  await renameSite(service);
  await addWebhooks(service, receiverUrl);
  await goOffline(service);

  await service.restart({ Dispatch__StallSeconds: "1", Dispatch__RollingPeriodSeconds: "0.2" });
  await stall(service);

  await service.restart();
  for (const scene of [observeZones, finishTasks, driveAndWait, intervene, drainAndCharge]) {
    await scene(service);
  }
  const ordersInProgress = await runVehicles(service);
  await leaveTasksOpen(service);
  return ordersInProgress;
}

/**
 * @param {Release} release
 * @param {Service} service
 */
async function recordOtherRoutes(release, service) {
  const textOf = async (/** @type {string} */ path) => (await service.request("GET", path)).text();
  release.save("openapi.json", `${await textOf("/swagger/v1/swagger.json")}\n`);
  release.save("metrics.txt", await textOf("/metrics"));
  release.saveJson("health.json", { live: await service.get("/health/live"), ready: await service.get("/health/ready") });
}

/**
 * The answers and the dump belong together only if nothing was committed between them.
 * @param {Service} service
 * @param {Database} database
 */
async function takeSnapshot(service, database) {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    await sleep(SETTLING_MILLISECONDS);
    const revision = database.revision();
    const snapshot = { ...(await askEverything(service)), dump: database.dump() };
    if (database.revision() === revision) {
      return snapshot;
    }
  }
  throw new Error("The service never stopped writing.");
}

/** @param {unknown[]} values */
function asJsonLines(values) {
  return values.map((value) => `${JSON.stringify(value)}\n`).join("");
}
