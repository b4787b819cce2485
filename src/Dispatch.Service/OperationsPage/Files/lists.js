// The Tasks, Robots and Zones views. Each is a list whose rows have a description and at most one button.

/** @import {Child} from "./dom.js" */
/** @import {Alert, Robot, State, Task, Zone} from "./types.js" */
import { apiPath, send } from "./api.js";
import { messageOf, openDialog } from "./dialog.js";
import { badge, button, html, note } from "./dom.js";
import { formatDuration, formatPercent, formatTime, shortId } from "./format.js";
import { isStaff } from "./roles.js";
import { openCloseZoneForm } from "./site-forms.js";
import { MIN_SAFE_CHANCE, isAtRisk, isLikelyBlocked, onTimeChance, troubleOf } from "./status.js";
import { openTaskDetails } from "./task-forms.js";

const MAX_ROWS = 200;

/**
 * The alerts, and below them the open tasks with the most worrying first.
 * @param {State} state
 */
export function taskList(state) {
  const alerts = cappedList(state.alerts, (alert) => alertRow(alert, state.role));
  if (state.tasks.length === 0) {
    return [...alerts, note("No task is open.")];
  }

  const tasks = cappedList(state.tasks.toSorted(compareTasks), (task) => taskRow(task, state));
  return [...alerts, ...tasks];
}

/** @param {State} state */
export function robotList({ robots, role }) {
  if (robots.length === 0) {
    return [note("No robot is registered.")];
  }
  return cappedList(robots, (robot) => robotRow(robot, role));
}

/** @param {State} state */
export function zoneList({ zones, role }) {
  if (zones.length === 0) {
    return [note("No zones.")];
  }

  const likeliestBlockedFirst = zones.toSorted((a, b) => b.blockedProbability - a.blockedProbability);
  return cappedList(likeliestBlockedFirst, (zone) => zoneRow(zone, role));
}

/**
 * @param {Alert} alert
 * @param {string} role
 */
function alertRow(alert, role) {
  let details = `Since ${formatTime(alert.raisedAt)}`;
  if (alert.acknowledgedBy) {
    details += `; ${alert.acknowledgedBy} is on it`;
  }

  const mayAcknowledge = isStaff(role) && !alert.acknowledgedBy;
  const acknowledge = () => send(apiPath`alerts/${alert.id}/acknowledge`);
  return row(
    [badge("Alert", "bad"), ` ${alert.message}`, note(details)],
    mayAcknowledge && rowButton("Acknowledge", `alert ${alert.id}`, acknowledge),
  );
}

/**
 * Late tasks come first, then the tasks at risk by their chance, and then the rest. Equals go by their deadlines.
 * @param {Task} a
 * @param {Task} b
 */
function compareTasks(a, b) {
  if (rankOf(a) !== rankOf(b)) {
    return rankOf(a) - rankOf(b);
  }
  return Date.parse(a.deadline) - Date.parse(b.deadline);
}

/**
 * A late task ranks below any chance, and all safe tasks rank alike.
 * @param {Task} task
 */
function rankOf(task) {
  if (task.late) {
    return -1;
  }
  return Math.min(onTimeChance(task), MIN_SAFE_CHANCE);
}

/**
 * @param {Task} task
 * @param {State} state
 */
function taskRow(task, state) {
  const eta = task.eta ? formatTime(task.eta) : "unknown";
  const description = [
    task.late && badge("Late", "bad"),
    isAtRisk(task) && badge(`At risk: ${formatPercent(onTimeChance(task))} on time`, "warn"),
    html("strong", {}, ` ${task.pickup} → ${task.dropoff} `),
    task.priority !== "routine" && badge(task.priority),
    note(`${shortId(task.id)} · ${task.status} ${task.robot ?? ""} · ETA ${eta} · due ${formatTime(task.deadline)}`),
    whyWaiting(task),
  ];
  return row(description, rowButton("Details", task.id, () => openTaskDetails(task, state)));
}

/** @param {Task} task */
function whyWaiting({ waiting, readyAt }) {
  if (!waiting) {
    return null;
  }

  // The service's message does not say when the load is ready, and the page can say so in the user's time zone.
  if (waiting.reason === "notReady" && readyAt) {
    return html("p", {}, `Ready at ${formatTime(readyAt)}.`);
  }
  return html("p", {}, waiting.message);
}

/**
 * @param {Robot} robot
 * @param {string} role
 */
function robotRow(robot, role) {
  let details = `At ${robot.node} · load ${robot.load} of ${robot.capacity}`;
  if (robot.batteryPercent !== null) {
    details += ` · battery ${Math.floor(robot.batteryPercent)}%`;
    if (robot.charger && !robot.charging) {
      details += `, to charge at ${robot.charger}`;
    }
  }

  const description = [html("strong", {}, `${robot.id} `), robotBadge(robot), note(details), robot.fault && html("p", {}, robot.fault)];
  return row(description, isStaff(role) && robotButton(robot));
}

/** @param {Robot} robot */
function robotBadge(robot) {
  const trouble = troubleOf(robot);
  if (trouble) {
    return badge(trouble, "warn");
  }
  return badge(robot.charging ? "charging" : robot.state);
}

/** @param {Robot} robot */
function robotButton({ id, outOfService }) {
  if (outOfService) {
    return rowButton("Put back", id, () => send(apiPath`robots/${id}/back-in-service`));
  }
  return rowButton("Take out", id, () => send(apiPath`robots/${id}/out-of-service`));
}

/**
 * @param {Zone} zone
 * @param {string} role
 */
function zoneRow(zone, role) {
  const details = `Expected wait ${formatDuration(zone.forecastWaitSeconds)} · ${lastSighting(zone)}`;
  const description = [html("strong", {}, `${zone.id} `), zoneBadge(zone), note(details)];
  return row(description, isStaff(role) && zoneButton(zone));
}

/** @param {Zone} zone */
function lastSighting({ lastSeenAt, lastSeenBlocked, sensor }) {
  if (!lastSeenAt) {
    return "never seen";
  }
  const sighting = `seen ${lastSeenBlocked ? "blocked" : "free"} at ${formatTime(lastSeenAt)}`;
  return sensor ? `${sighting}, sensor ${sensor.state}` : sighting;
}

/** @param {Zone} zone */
function zoneBadge(zone) {
  if (zone.closedUntil) {
    return badge(`Closed until ${formatTime(zone.closedUntil)}`, "bad");
  }
  return badge(`${formatPercent(zone.blockedProbability)} blocked`, isLikelyBlocked(zone) ? "warn" : "");
}

/** @param {Zone} zone */
function zoneButton({ id, closedUntil }) {
  if (closedUntil) {
    return rowButton("Reopen", id, () => send(apiPath`zones/${id}/reopen`));
  }
  return rowButton("Close", id, () => openCloseZoneForm(id));
}

/**
 * The first rows of a list, and a note of how many are left out.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => HTMLElement} rowOf
 * @returns {Child[]}
 */
function cappedList(items, rowOf) {
  if (items.length === 0) {
    return [];
  }

  const rows = items.slice(0, MAX_ROWS).map(rowOf);
  const leftOut = items.length - rows.length;
  return [html("ul", {}, ...rows), leftOut > 0 && note(`And ${leftOut} more.`)];
}

/**
 * @param {Child[]} description
 * @param {Child} control
 */
function row(description, control) {
  return html("li", {}, html("div", {}, ...description), control);
}

/**
 * A button that shows a dialog if its work fails.
 * @param {string} text
 * @param {string} subject What the row is about. Every row has a button with the same text, and a screen reader must tell them apart.
 * @param {() => unknown} work
 */
function rowButton(text, subject, work) {
  return button(text, tryWork, { "aria-label": `${text}: ${subject}` });

  async function tryWork() {
    try {
      await work();
    } catch (failure) {
      openDialog("That did not work", [html("p", {}, messageOf(failure))]);
    }
  }
}
