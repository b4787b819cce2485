/** @import {Site, State} from "./types.js" */
import { at, get, send } from "./api.js";
import { ask, field, suggestions } from "./dialog.js";
import { button, html, note } from "./dom.js";
import { SiteMap } from "./map.js";

/** Selects edges on a map or, for the keyboard, by name. @param {Site} site */
function edgePicker(site) {
  /** @type {Set<string>} */
  const chosen = new Set();
  const summary = html("p", { role: "status" }, "Select corridors on the map, or by name.");
  const toggle = (/** @type {string} */ edge) => {
    if (!chosen.delete(edge) && site.edges.some((known) => known.id === edge)) chosen.add(edge);
    summary.textContent = `Selected: ${[...chosen].join(", ") || "none"}`;
    map.drawPicks();
  };
  const map = new SiteMap(site, { chosen, toggle });
  const name = html("input", { list: "edges", "aria-label": "Corridor's name" });
  const content = [
    map.element, suggestions("edges", site.edges.map((edge) => edge.id)),
    html("div", { class: "row" }, name, button("Add or remove", () => toggle(name.value))), summary];
  const edges = () => {
    if (chosen.size === 0) throw new Error("Select at least one corridor.");
    return [...chosen];
  };
  return { content, edges };
}

/** @param {string} title @param {Node[]} content @param {() => string[]} paths */
function closure(title, content, paths) {
  ask(title, [...content, field("For how many minutes", "minutes", { type: "number", min: 1, value: 60 }), field("Reason", "reason")], {
    async "Close it"(form) {
      for (const path of paths()) await send(path, { forSeconds: 60 * Number(form.get("minutes")), reason: form.get("reason") || null });
    },
  });
}

/** @param {string} zone */
export const closeZone = (zone) => closure(`Close ${zone}`, [], () => [at`zones/${zone}/close`]);

/** @param {State} state */
export function closeCorridor({ site }) {
  const picker = edgePicker(site);
  closure("Close a corridor", picker.content, () => picker.edges().map((edge) => at`edges/${edge}/close`));
}

/** @param {State} state */
export function newZone({ site }) {
  const picker = edgePicker(site);
  ask("New zone", [note("Corridors that block and clear together."), ...picker.content, field("Name", "id", { required: true })], {
    async Create(form) {
      const latest = await get("site");
      await send("site", { ...latest, zones: [...latest.zones, { id: form.get("id"), edges: picker.edges() }] }, "PUT");
    },
  });
}

export function uploadMap() {
  ask("Upload a map", [field("Map file", "file", { type: "file", required: true }), field("Graph (optional)", "graph", { type: "number" })], {
    async Preview(form) {
      /** @type {{site: Site, format: string, notes: string[], warnings: string[]}} */
      const map = await send(`site/preview${form.get("graph") ? `?graph=${form.get("graph")}` : ""}`, form.get("file"));
      ask(`${map.site.name}: ${map.format}`, [
        new SiteMap(map.site).element, ...map.warnings.map((text) => html("p", { class: "fault" }, `Warning: ${text}`)), ...map.notes.map(note),
      ], { "Use this map": async () => void await send("site", map.site, "PUT") });
    },
  });
}
