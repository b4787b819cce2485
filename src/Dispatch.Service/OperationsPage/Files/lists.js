/** @import {Child} from "./dom.js" */
/** @import {Robot, State, Task} from "./types.js" */
import { at, send } from "./api.js";
import { ask, messageOf } from "./dialog.js";
import { badge, button, html, note } from "./dom.js";
import { troubleOf } from "./floor.js";
import { duration, percent, shortId, time } from "./format.js";
import { isStaff } from "./roles.js";
import { closeZone } from "./site-forms.js";
import { taskDetails } from "./task-forms.js";

const MOST_ROWS = 200;

/** @param {Task} task */
const chanceOf = (task) => (task.late ? -1 : task.onTimeProbability ?? 1);

/** @param {Task} task */
export const isAtRisk = (task) => !task.late && chanceOf(task) < 0.8;

/** @param {Robot} robot */
const batteryOf = ({ batteryPercent, charger, charging }) =>
  batteryPercent === null ? "" : ` · battery ${Math.floor(batteryPercent)}%${charger && !charging ? `, to charge at ${charger}` : ""}`;

/** @param {string} text @param {string} subject @param {() => unknown} work */
function action(text, subject, work) {
  const attempt = () => Promise.resolve(work()).catch((failure) => ask("That did not work", [html("p", {}, messageOf(failure))]));
  return button(text, attempt, { "aria-label": `${text}: ${subject}` });
}

/** @template T @param {T[]} items @param {string} empty @param {(item: T) => [Child[], Child]} row */
function rows(items, empty, row) {
  if (items.length === 0) return [note(empty)];
  const shown = items.slice(0, MOST_ROWS).map(row).map(([text, control]) => html("li", {}, html("div", {}, ...text), control));
  return [html("ul", {}, ...shown), items.length > MOST_ROWS && note(`And ${items.length - MOST_ROWS} more.`)];
}

/** @param {State} state @returns {Child[]} */
export function taskList(state) {
  const alerts = state.alerts.length === 0 ? [] : rows(state.alerts, "", (alert) => [
    [badge("Alert", "bad"), ` ${alert.message}`, note(`Since ${time(alert.raisedAt)}${alert.acknowledgedBy ? `; ${alert.acknowledgedBy} is on it` : ""}`)],
    isStaff(state.role) && !alert.acknowledgedBy && action("Acknowledge", `alert ${alert.id}`, () => send(at`alerts/${alert.id}/acknowledge`)),
  ]);
  const risk = (/** @type {Task} */ task) => Math.min(chanceOf(task), 0.8);
  const byRisk = state.tasks.toSorted((a, b) => risk(a) - risk(b) || Date.parse(a.deadline) - Date.parse(b.deadline));
  return [...alerts, ...rows(byRisk, "No task is open.", (task) => [
    [
      task.late ? badge("Late", "bad") : isAtRisk(task) && badge(`At risk: ${percent(chanceOf(task))} on time`, "warn"),
      html("strong", {}, ` ${task.pickup} → ${task.dropoff} `),
      task.priority !== "routine" && badge(task.priority),
      note(`${shortId(task.id)} · ${task.status} ${task.robot ?? ""} · ETA ${task.eta ? time(task.eta) : "unknown"} · due ${time(task.deadline)}`),
      task.waiting && html("p", {}, task.waiting.reason === "notReady" && task.readyAt
        ? `Ready at ${time(task.readyAt)}.`
        : task.waiting.message),
    ],
    action("Details", task.id, () => taskDetails(task, state)),
  ])];
}

/** @param {State} state @returns {Child[]} */
export const robotList = ({ robots, role }) => rows(robots, "No robot is registered.", (robot) => [
  [
    html("strong", {}, `${robot.id} `),
    badge(troubleOf(robot) || (robot.charging ? "charging" : robot.state), troubleOf(robot) ? "warn" : ""),
    note(`At ${robot.node} · load ${robot.load} of ${robot.capacity}${batteryOf(robot)}`),
    robot.fault && html("p", {}, robot.fault),
  ],
  isStaff(role) && (robot.outOfService
    ? action("Put back", robot.id, () => send(at`robots/${robot.id}/back-in-service`))
    : action("Take out", robot.id, () => send(at`robots/${robot.id}/out-of-service`))),
]);

/** @param {State} state @returns {Child[]} */
export const zoneList = ({ zones, role }) => rows(zones.toSorted((a, b) => b.blockedProbability - a.blockedProbability), "No zones.", (zone) => [
  [
    html("strong", {}, `${zone.id} `),
    zone.closedUntil
      ? badge(`Closed until ${time(zone.closedUntil)}`, "bad")
      : badge(`${percent(zone.blockedProbability)} blocked`, zone.blockedProbability >= 0.5 ? "warn" : ""),
    note(`Expected wait ${duration(zone.forecastWaitSeconds)} · ${
      zone.lastSeenAt ? `seen ${zone.lastSeenBlocked ? "blocked" : "free"} at ${time(zone.lastSeenAt)}` : "never seen"}`),
  ],
  isStaff(role) && (zone.closedUntil
    ? action("Reopen", zone.id, () => send(at`zones/${zone.id}/reopen`))
    : action("Close", zone.id, () => closeZone(zone.id))),
]);
