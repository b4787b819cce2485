// Forms in modal dialogs, and the fields that go in them.

/** @import {Attributes, Child} from "./dom.js" */
import { button, html } from "./dom.js";

/** @typedef {(form: FormData) => Promise<string | void>} Action The dialog closes after an action, unless it returns a message. */
/** @typedef {{value: string, text: string}} Choice */

/** @param {unknown} failure */
export function messageOf(failure) {
  return failure instanceof Error ? failure.message : String(failure);
}

/**
 * Opens a form. If an action fails, the form shows why, and keeps all that was typed.
 * @param {string} title
 * @param {Child[]} content
 * @param {Record<string, Action>} actions By the label of their buttons. The first is the main action.
 * @param {{canClose?: boolean}} options
 */
export function openDialog(title, content, actions = {}, { canClose = true } = {}) {
  const dialog = html("dialog", { "aria-label": title });
  const actionButtons = Object.keys(actions).map((label, index) => {
    const isMain = index === 0;
    return html("button", { value: label, class: isMain ? "primary" : "" }, label);
  });
  const buttons = html("div", { class: "row" }, ...actionButtons, canClose && button("Back", () => dialog.close()));
  const outcome = html("p", { role: "alert" });
  const form = html("form", {}, html("h2", {}, title), ...content, outcome, buttons);
  dialog.append(form);

  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const pressed = /** @type {HTMLButtonElement} */ (event.submitter);
    pressed.disabled = true;
    await runAction(actions[pressed.value]);
    pressed.disabled = false;
  });
  dialog.addEventListener("close", () => dialog.remove());
  if (!canClose) {
    // The Escape key sends this event.
    dialog.addEventListener("cancel", (event) => event.preventDefault());
  }
  document.body.append(dialog);
  dialog.showModal();

  /** @param {Action} action */
  async function runAction(action) {
    try {
      const message = await action(new FormData(form));
      outcome.className = "";
      outcome.textContent = message ?? "";
      if (!message) {
        dialog.close();
      }
    } catch (failure) {
      outcome.className = "fault";
      outcome.textContent = messageOf(failure);
    }
  }
}

/**
 * @param {string} label
 * @param {string} name
 * @param {Attributes} attributes
 */
export function inputField(label, name, attributes = {}) {
  return html("label", {}, label, html("input", { name, autocomplete: "off", ...attributes }));
}

/**
 * @param {string} label
 * @param {string} name
 * @param {Choice[]} choices
 */
export function choiceField(label, name, choices) {
  const options = choices.map(({ value, text }) => html("option", { value }, text));
  return html("label", {}, label, html("select", { name }, ...options));
}

/**
 * The names that an input suggests while the user types.
 * @param {string} id What the input has as its `list` attribute.
 * @param {string[]} names
 */
export function suggestions(id, names) {
  return html("datalist", { id }, ...names.map((value) => html("option", { value })));
}
