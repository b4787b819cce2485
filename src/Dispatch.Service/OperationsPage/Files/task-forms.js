// The form that submits a task, and the dialog with a task's details.

/** @import {Action} from "./dialog.js" */
/** @import {Child} from "./dom.js" */
/** @import {Robot, Site, State, Task} from "./types.js" */
import { apiPath, getList, send } from "./api.js";
import { choiceField, inputField, openDialog, suggestions } from "./dialog.js";
import { html, note } from "./dom.js";
import { formatTime } from "./format.js";
import { isStaff, maySubmitTasks } from "./roles.js";

/** @typedef {{at: string, type: string, robot: ?string, node: ?string}} HistoryEntry */

const RANDOM_ID_BYTES = 5;

const PRIORITIES = [
  { value: "routine", text: "Routine" },
  { value: "urgent", text: "Urgent" },
  { value: "stat", text: "Stat" },
];

/** @param {Site} site */
export function openNewTaskForm(site) {
  // The id belongs to the form, so that submitting the form again after a lost answer still makes only one task.
  const id = `desk-${randomHex(RANDOM_ID_BYTES)}`;
  const content = [
    suggestions("places", placesToSuggest(site)),
    inputField("From", "pickup", { list: "places", required: true }),
    inputField("To", "dropoff", { list: "places", required: true }),
    choiceField("Priority", "priority", PRIORITIES),
    inputField("Due (optional)", "deadline", { type: "datetime-local" }),
  ];
  openDialog("New task", content, { Submit: submitTask });

  /** @param {FormData} form */
  async function submitTask(form) {
    const localDeadline = String(form.get("deadline"));
    const deadline = localDeadline ? new Date(localDeadline).toISOString() : null;
    await send("tasks", { ...Object.fromEntries(form), id, deadline });
  }
}

/**
 * @param {Task} task
 * @param {State} state
 */
export async function openTaskDetails(task, { role, robots }) {
  /** @type {HistoryEntry[]} */
  const history = await getList(apiPath`tasks/${task.id}/history`);
  /** @type {Child[]} */
  const content = [
    html("p", {}, `${task.pickup} → ${task.dropoff}, ${task.priority}, due ${formatTime(task.deadline)}`),
    task.assignment && note(task.assignment.message),
    html("ul", { "aria-label": "History" }, ...history.map(historyRow)),
  ];

  /** @type {Record<string, Action>} */
  const actions = {};
  const awaitsPickup = task.status === "queued" || task.status === "assigned";
  if (isStaff(role) && awaitsPickup) {
    content.push(robotField(robots));
    actions["Reassign"] = reassign;
  }
  if (maySubmitTasks(role)) {
    actions["Cancel the task"] = cancel;
  }
  openDialog(`Task ${task.id}`, content, actions);

  /** @param {FormData} form */
  async function reassign(form) {
    await send(apiPath`tasks/${task.id}/reassign`, { robot: form.get("robot") || null });
  }

  async function cancel() {
    await send(apiPath`tasks/${task.id}/cancel`);
  }
}

/**
 * The stations and hubs, or every node if the site has too few of those for a trip.
 * @param {Site} site
 */
function placesToSuggest(site) {
  const stationsAndHubs = site.nodes.filter((node) => node.tags.includes("station") || node.tags.includes("hub"));
  const places = stationsAndHubs.length >= 2 ? stationsAndHubs : site.nodes;
  return places.map((place) => place.id);
}

/** @param {number} byteCount */
function randomHex(byteCount) {
  const bytes = crypto.getRandomValues(new Uint8Array(byteCount));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @param {HistoryEntry} entry */
function historyRow(entry) {
  let text = entry.type.replace("task.", "");
  if (entry.robot) {
    text += ` ${entry.robot}`;
  }
  if (entry.node) {
    text += ` at ${entry.node}`;
  }
  return html("li", {}, text, note(formatTime(entry.at)));
}

/** @param {Robot[]} robots */
function robotField(robots) {
  const choices = robots.map((robot) => ({ value: robot.id, text: robot.id }));
  return choiceField("Robot", "robot", [{ value: "", text: "The planner's choice" }, ...choices]);
}
