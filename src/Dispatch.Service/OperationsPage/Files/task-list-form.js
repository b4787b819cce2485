// The form that checks or submits a list of tasks, and tells what became of the file's columns and rows.

import { send } from "./api.js";
import { choiceField, inputField, openDialog } from "./dialog.js";

/**
 * @typedef {object} ListAnswer
 * @property {number} created
 * @property {number} existing
 * @property {{text: string, meaning: string}[]} readAs
 * @property {{place: string, text: ?string, reason: string}[]} leftOut
 * @property {string[]} warnings
 */

const DATE_ORDERS = [
  { value: "", text: "Tell from the file" },
  { value: "dmy", text: "Day first" },
  { value: "mdy", text: "Month first" },
];

const ROW_CHOICES = [
  { value: "", text: "Tell me if there are any" },
  { value: "skip", text: "Skip them" },
  { value: "include", text: "Include them" },
];

export function openTaskListForm() {
  const browserTimeZone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const content = [
    inputField("CSV or xlsx file", "file", { type: "file", required: true }),
    inputField("Time zone of its times", "timeZone", { value: browserTimeZone }),
    choiceField("Dates", "dateOrder", DATE_ORDERS),
    choiceField("Hidden or filtered rows", "hiddenRows", ROW_CHOICES),
    choiceField("Struck-through rows", "struckRows", ROW_CHOICES),
    inputField("Options that a fault asks for, with spaces between", "options", { placeholder: "mapPriority=P1:stat" }),
  ];
  openDialog("Task list", content, {
    Check: (form) => upload(form, { dryRun: true }),
    Submit: (form) => upload(form, { dryRun: false }),
  });
}

/**
 * @param {FormData} form
 * @param {{dryRun: boolean}} options
 * @returns {Promise<string>} The message for the form to show.
 */
async function upload(form, { dryRun }) {
  // A fault spells an option as it stands in a URL, so none holds a space.
  const query = new URLSearchParams(String(form.get("options")).split(/\s+/).join("&"));
  query.set("dryRun", String(dryRun));
  for (const name of ["timeZone", "dateOrder", "hiddenRows", "struckRows"]) {
    const value = String(form.get(name));
    if (value) {
      query.set(name, value);
    }
  }

  const answer = await send(`task-lists?${query}`, form.get("file"));
  return describe(answer, { dryRun });
}

/**
 * @param {ListAnswer} answer
 * @param {{dryRun: boolean}} options
 */
function describe({ created, existing, readAs, leftOut, warnings }, { dryRun }) {
  const verb = dryRun ? "would be" : "were";
  const lines = [`${created} new ${verb} submitted; ${existing} had been already.`];
  for (const warning of warnings) {
    lines.push(`Warning: ${warning}`);
  }
  for (const { place, text, reason } of leftOut) {
    const quoted = text ? ` (${text})` : "";
    lines.push(`Left out: ${place}${quoted} ${reason}`);
  }
  if (readAs.length > 0) {
    lines.push(`Read: ${readAs.map(({ text, meaning }) => `${text} as ${meaning}`).join(", ")}`);
  }
  return lines.join("\n");
}
