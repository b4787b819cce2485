// Builds and shows elements. Strings always become text nodes, so no name is ever read as markup.

/** @typedef {Node | string | false | null} Child False and null are skipped, so `condition && element` is an optional child. */
/** @typedef {Record<string, string | number | boolean | ((event: Event) => unknown)>} Attributes A function listens to that event. */
/** @typedef {"" | "warn" | "bad"} Tone */

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS(SVG_NAMESPACE, tag), attributes, children);
}

/** @param {string} id An id that index.html has. */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} text
 * @param {() => unknown} onClick
 * @param {Attributes} attributes
 */
export function button(text, onClick, attributes = {}) {
  return html("button", { type: "button", click: onClick, ...attributes }, text);
}

/**
 * @param {string} text
 * @param {Tone} tone
 */
export function badge(text, tone = "") {
  return html("span", { class: `badge ${tone}` }, text);
}

/** @param {string} text */
export function note(text) {
  return html("p", { class: "note" }, text);
}

/**
 * Replaces the container's content, unless the new content looks the same. The keyboard's focus stays on the button that had it.
 * @param {Element} container
 * @param {Child[]} children
 */
export function show(container, ...children) {
  const newNodes = [...html("div", {}, ...children).childNodes];
  if (holdsEqualNodes(container, newNodes)) {
    return;
  }

  const focused = document.activeElement;
  const hadFocus = focused !== null && container.contains(focused);
  container.replaceChildren(...newNodes);
  if (hadFocus) {
    const buttons = [...container.querySelectorAll("button")];
    const successor = buttons.find((candidate) => accessibleName(candidate) === accessibleName(focused));
    successor?.focus({ preventScroll: true });
  }
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name, value);
    } else if (value !== false) {
      element.setAttribute(name, String(value));
    }
  }
  element.append(...children.filter((child) => child !== false && child !== null));
  return element;
}

/**
 * @param {Element} container
 * @param {Node[]} nodes
 */
function holdsEqualNodes(container, nodes) {
  const current = container.childNodes;
  return nodes.length === current.length && nodes.every((node, index) => node.isEqualNode(current[index]));
}

/** @param {Element} element */
function accessibleName(element) {
  return element.getAttribute("aria-label") ?? element.textContent;
}
