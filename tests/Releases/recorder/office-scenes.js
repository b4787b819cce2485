// The scenes of keys, webhooks, zones and the main floor's tasks.

/** @import {Service} from "./service.js" */
import { site } from "./site.js";
import { register, report } from "./steps.js";
import { secondsFromNow } from "./waiting.js";

const HOUR_SECONDS = 3600;

/** @param {Service} service */
export async function makeKeys(service) {
  const keys = [
    { id: "second-admin", role: "admin" },
    { id: "staff", role: "staff" },
    { id: "viewer", role: "viewer" },
    { id: "ward", role: "ward", subject: "2-north" },
    { id: "robot", role: "robot", subject: "near" },
    { id: "gateway", role: "robot" },
    { id: "sensor", role: "sensor" },
    { id: "revoked", role: "staff" },
  ];
  for (const key of keys) {
    const made = await service.post("keys", key);
    service.testKeys[key.id] = made.key;
  }
  await service.send("DELETE", "keys/revoked");
}

/**
 * The stored site then differs from the file given at start, which a later start must not undo.
 * @param {Service} service
 */
export async function renameSite(service) {
  await service.send("PUT", "site", { ...site(), name: "St. Élise's" });
}

/**
 * @param {Service} service
 * @param {string} receiverUrl
 */
export async function addWebhooks(service, receiverUrl) {
  await service.post("webhooks", { id: "working", url: `${receiverUrl}/ok` });
  await service.post("webhooks", { id: "failing", url: `${receiverUrl}/broken`, types: ["task.late", "alert"] });
  await service.post("webhooks", { id: "removed", url: `${receiverUrl}/ok`, types: ["zone"] });
  await service.send("DELETE", "webhooks/removed");
}

/**
 * Gives one zone enough of a past to learn from, and closes zones and edges.
 * @param {Service} service
 */
export async function observeZones(service) {
  const minutesAgo = [300, 280, 277, 200, 199, 150, 110, 60, 58];
  for (const [index, minutes] of minutesAgo.entries()) {
    const sighting = { zone: "door", blocked: index % 2 === 1, observedAt: secondsFromNow(-60 * minutes), continuous: index < 5 };
    await service.post("observations", sighting, "sensor");
  }
  for (const minutes of [30, 29]) {
    await service.post("observations", { zone: "works", blocked: true, observedAt: secondsFromNow(-60 * minutes) }, "sensor");
  }
  await service.post("observations", { edge: "lobby~lab", blocked: false });
  await service.post("observations", { edge: "ward~chute", blocked: false });

  await service.post("zones/works/close", { forSeconds: HOUR_SECONDS, reason: "floor repairs" }, "staff");
  await service.post("edges/repair-hall~ward/close", { forSeconds: HOUR_SECONDS, reason: "wet paint" }, "staff");
  await service.post("edges/repair-hall~ward/reopen", undefined, "staff");
}

/** @param {Service} service */
export async function finishTasks(service) {
  await register(service, "near", "pharmacy");
  await register(service, "far", "lab", 0.5);

  const details = { load: 2, priority: "stat", deadline: secondsFromNow(HOUR_SECONDS), loadSeconds: 12.5, unloadSeconds: 8 };
  await service.post("tasks", { id: "delivered", pickup: "pharmacy", dropoff: "ward", ...details }, "ward");
  await service.post("tasks", { id: "delivered-late", pickup: "pharmacy", dropoff: "ward", deadline: secondsFromNow(1) });
  await service.untilAnswer("tasks/delivered-late", (task) => task.status === "assigned" && Date.parse(task.deadline) < Date.now());
  for (const task of ["delivered", "delivered-late"]) {
    await service.post(`tasks/${task}/pickup`, { robot: "near" }, "robot");
  }
  await report(service, "near", "ward");
  for (const task of ["delivered", "delivered-late"]) {
    await service.post(`tasks/${task}/dropoff`, { robot: "near" }, "robot");
  }

  // The load is too heavy, so this task leaves a cleared alert behind.
  await service.post("tasks", { id: "withdrawn", pickup: "lab", dropoff: "ward", priority: "urgent", load: 99 }, "ward");
  await service.untilAnswer("alerts", (alerts) => alerts.items.some(isOf("withdrawn")));
  await service.post("tasks/withdrawn/cancel", undefined, "ward");
  await service.post("tasks", { id: "by-hand", pickup: "lab", dropoff: "pharmacy" });
  await service.post("tasks/by-hand/delivered-by-hand", undefined, "staff");
}

/**
 * The tests expect a task to stay open for ever only if its id begins with "impossible".
 * @param {Service} service
 */
export async function leaveTasksOpen(service) {
  await register(service, "trapped", "ward");
  await service.post("tasks", { id: "impossible-stranded", pickup: "ward", dropoff: "lab" });
  await service.post("tasks/impossible-stranded/pickup", { robot: "trapped" });
  await report(service, "trapped", "chute");

  await service.post("tasks", { id: "impossible-heavy", pickup: "pharmacy", dropoff: "lab", load: 99 });
  await service.untilAnswer("alerts", (alerts) => alerts.items.some(isOf("impossible-heavy")));
  const alerts = await service.get("alerts");
  const alert = alerts.items.find(isOf("impossible-heavy"));
  await service.post(`alerts/${alert.id}/acknowledge`, undefined, "staff");

  await service.post("tasks", { id: "pinned", pickup: "ward", dropoff: "pharmacy" }, "ward");
  await service.untilAnswer("tasks/pinned", (task) => task.robot === "near");
  await service.post("tasks/pinned/reassign", { robot: "far" }, "staff");

  await service.post("tasks", { id: "late", pickup: "pharmacy", dropoff: "lab", deadline: secondsFromNow(1) });
  await service.post("tasks", { id: "tomorrow", pickup: "pharmacy", dropoff: "lab", readyAt: secondsFromNow(24 * HOUR_SECONDS) });
}

/**
 * @param {string} task
 * @returns {(alert: {task: string}) => boolean}
 */
function isOf(task) {
  return (alert) => alert.task === task;
}
