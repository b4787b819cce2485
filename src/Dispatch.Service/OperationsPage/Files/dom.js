/** @typedef {Node | string | false | null} Child */
/** @typedef {Record<string, string | number | boolean | ((event: Event) => unknown)>} Attributes */

/**
 * Strings become text nodes, so no name is ever read as markup.
 * @template {Element} T
 * @param {T} element @param {Attributes} attributes A function listens to the event of that name. @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== false) element.setAttribute(name, String(value));
  }
  element.append(...children.filter((child) => child !== false && child !== null));
  return element;
}

/** @template {keyof HTMLElementTagNameMap} K @param {K} tag @param {Attributes} attributes @param {Child[]} children */
export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/** @template {keyof SVGElementTagNameMap} K @param {K} tag @param {Attributes} attributes @param {Child[]} children */
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {string} text @param {() => unknown} click @param {Attributes} attributes */
export const button = (text, click, attributes = {}) => html("button", { type: "button", click, ...attributes }, text);

/** @param {string} text @param {"" | "warn" | "bad"} tone */
export const badge = (text, tone = "") => html("span", { class: `badge ${tone}` }, text);

/** @param {string} text */
export const note = (text) => html("p", { class: "note" }, text);

/**
 * Shows new content, and leaves the keyboard on the button that it was on.
 * @param {Element} container @param {Child[]} children
 */
export function show(container, ...children) {
  const fresh = html("div", {}, ...children).childNodes;
  if (fresh.length === container.childNodes.length && [...fresh].every((node, index) => node.isEqualNode(container.childNodes[index]))) {
    return;
  }
  const nameOf = (/** @type {Element} */ element) => element.getAttribute("aria-label") ?? element.textContent;
  const focused = container.contains(document.activeElement) && document.activeElement;
  container.replaceChildren(...fresh);
  if (focused) [...container.querySelectorAll("button")].find((other) => nameOf(other) === nameOf(focused))?.focus({ preventScroll: true });
}
