/** @import {Child} from "./dom.js" */
import { button, html } from "./dom.js";

/** @param {unknown} failure */
export const messageOf = (failure) => (failure instanceof Error ? failure.message : String(failure));

/**
 * Opens a form. A refusal is shown in it, with all that was typed kept.
 * @param {string} title @param {Child[]} content
 * @param {Record<string, (form: FormData) => Promise<string | void>>} actions By label. One that gives a message leaves the form open.
 * @param {boolean} canClose
 */
export function ask(title, content, actions = {}, canClose = true) {
  const outcome = html("p", { role: "alert" });
  const submit = async (/** @type {Event} */ event) => {
    event.preventDefault();
    const pressed = /** @type {HTMLButtonElement} */ (/** @type {SubmitEvent} */ (event).submitter);
    pressed.disabled = true;
    try {
      const message = await actions[pressed.value](new FormData(form));
      [outcome.className, outcome.textContent] = ["", message ?? ""];
      if (!message) dialog.close();
    } catch (failure) {
      [outcome.className, outcome.textContent] = ["fault", messageOf(failure)];
    }
    pressed.disabled = false;
  };
  const buttons = Object.keys(actions).map((label, index) => html("button", { value: label, class: index === 0 ? "primary" : "" }, label));
  const form = html("form", { submit }, html("h2", {}, title), ...content, outcome,
    html("div", { class: "row" }, ...buttons, canClose && button("Back", () => dialog.close())));
  /** @type {HTMLDialogElement} */
  const dialog = html("dialog", {
    "aria-label": title, close: () => dialog.remove(), cancel: (event) => canClose || event.preventDefault() }, form);
  document.body.appendChild(dialog).showModal();
}

/** @param {string} label @param {string} name @param {import("./dom.js").Attributes} attributes */
export const field = (label, name, attributes = {}) => html("label", {}, label, html("input", { name, autocomplete: "off", ...attributes }));

/** @param {string} label @param {string} name @param {[value: string, text: string][]} options */
export const choice = (label, name, options) =>
  html("label", {}, label, html("select", { name }, ...options.map(([value, text]) => html("option", { value }, text))));

/** The names that a field with this list suggests as one types. @param {string} id @param {string[]} names */
export const suggestions = (id, names) => html("datalist", { id }, ...names.map((value) => html("option", { value })));
