/** @import {State, Task} from "./types.js" */
import { at, list, send } from "./api.js";
import { ask, choice, field, suggestions } from "./dialog.js";
import { html, note } from "./dom.js";
import { time } from "./format.js";
import { isStaff, maySubmit } from "./roles.js";

/** @param {State} state */
export function newTask({ site }) {
  const named = site.nodes.filter((node) => node.tags.some((tag) => tag === "station" || tag === "hub"));

  // One id for the form, so that sending it again after a lost answer makes one task.
  const id = `desk-${[...crypto.getRandomValues(new Uint8Array(5))].map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
  ask("New task", [
    suggestions("places", (named.length > 1 ? named : site.nodes).map((node) => node.id)),
    field("From", "pickup", { list: "places", required: true }),
    field("To", "dropoff", { list: "places", required: true }),
    choice("Priority", "priority", [["routine", "Routine"], ["urgent", "Urgent"], ["stat", "Stat"]]),
    field("Due (optional)", "deadline", { type: "datetime-local" }),
  ], {
    async Submit(form) {
      const deadline = form.get("deadline") ? new Date(String(form.get("deadline"))).toISOString() : null;
      await send("tasks", { ...Object.fromEntries(form), id, deadline });
    },
  });
}

export function uploadTasks() {
  const upload = async (/** @type {FormData} */ form, /** @type {boolean} */ dryRun) => {
    const options = ["timeZone", "dateOrder"].filter((name) => form.get(name)).map((name) => [name, String(form.get(name))]);
    const { created, existing } = await send(`task-lists?dryRun=${dryRun}&${new URLSearchParams(options)}`, form.get("file"));
    return `${created} new ${dryRun ? "would be" : "were"} submitted; ${existing} had been already.`;
  };
  ask("Task list", [
    field("CSV or xlsx file", "file", { type: "file", required: true }),
    field("Time zone of its times", "timeZone", { value: Intl.DateTimeFormat().resolvedOptions().timeZone }),
    choice("Dates", "dateOrder", [["", "Tell from the file"], ["dmy", "Day first"], ["mdy", "Month first"]]),
  ], { Check: (form) => upload(form, true), Submit: (form) => upload(form, false) });
}

/** @param {Task} task @param {State} state */
export async function taskDetails(task, { role, robots }) {
  /** @type {{at: string, type: string, robot: ?string, node: ?string}[]} */
  const history = await list(at`tasks/${task.id}/history`);
  const canReassign = isStaff(role) && (task.status === "queued" || task.status === "assigned");
  const candidates = robots.map((robot) => /** @type {[string, string]} */ ([robot.id, robot.id]));
  ask(`Task ${task.id}`, [
    html("p", {}, `${task.pickup} → ${task.dropoff}, ${task.priority}, due ${time(task.deadline)}`),
    task.assignment && note(task.assignment.message),
    html("ul", { "aria-label": "History" }, ...history.map((entry) => html("li", {},
      [entry.type.replace("task.", ""), entry.robot, entry.node && `at ${entry.node}`].filter(Boolean).join(" "), note(time(entry.at))))),
    canReassign && choice("Robot", "robot", [["", "The planner's choice"], ...candidates]),
  ], {
    ...(canReassign && { Reassign: async (form) => void await send(at`tasks/${task.id}/reassign`, { robot: form.get("robot") || null }) }),
    ...(maySubmit(role) && { "Cancel the task": async () => void await send(at`tasks/${task.id}/cancel`) }),
  });
}
