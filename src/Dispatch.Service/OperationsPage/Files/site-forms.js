// The forms that close parts of the site, add a zone or replace the map.

/** @import {Site} from "./types.js" */
import { apiPath, get, send } from "./api.js";
import { inputField, openDialog } from "./dialog.js";
import { html, note } from "./dom.js";
import { EdgePicker } from "./edge-picker.js";
import { SiteMap } from "./map.js";

/** @typedef {{site: Site, format: string, notes: string[], warnings: string[]}} ImportedMap */

const DEFAULT_CLOSURE_MINUTES = 60;
const SECONDS_PER_MINUTE = 60;

/** @param {string} zoneId */
export function openCloseZoneForm(zoneId) {
  openDialog(`Close ${zoneId}`, closureFields(), { "Close it": closeZone });

  /** @param {FormData} form */
  async function closeZone(form) {
    await send(apiPath`zones/${zoneId}/close`, closureOf(form));
  }
}

/** @param {Site} site */
export function openCloseCorridorForm(site) {
  const picker = new EdgePicker(site);
  openDialog("Close a corridor", [...picker.elements, ...closureFields()], { "Close it": closeEdges });

  /** @param {FormData} form */
  async function closeEdges(form) {
    for (const edgeId of picker.requireChosen()) {
      await send(apiPath`edges/${edgeId}/close`, closureOf(form));
    }
  }
}

/** @param {Site} site */
export function openNewZoneForm(site) {
  const picker = new EdgePicker(site);
  const content = [note("Corridors that block and clear together."), ...picker.elements, inputField("Name", "id", { required: true })];
  openDialog("New zone", content, { Create: addZone });

  /** @param {FormData} form */
  async function addZone(form) {
    // The whole site is sent back, and may have changed since the form was opened, so it is fetched afresh.
    const latest = await get("site");
    const zone = { id: form.get("id"), edges: picker.requireChosen() };
    await send("site", { ...latest, zones: [...latest.zones, zone] }, "PUT");
  }
}

export function openMapUploadForm() {
  const content = [
    inputField("Map file", "file", { type: "file", required: true }),
    inputField("Graph (optional)", "graph", { type: "number" }),
  ];
  openDialog("Upload a map", content, { Preview: importAndPreview });

  /** @param {FormData} form */
  async function importAndPreview(form) {
    const graph = form.get("graph");
    const query = graph ? `?graph=${graph}` : "";
    openMapPreview(await send(`site/preview${query}`, form.get("file")));
  }
}

/** @param {ImportedMap} imported */
function openMapPreview({ site, format, notes, warnings }) {
  const content = [
    new SiteMap(site).element,
    ...warnings.map((text) => html("p", { class: "fault" }, `Warning: ${text}`)),
    ...notes.map(note),
  ];
  openDialog(`${site.name}: ${format}`, content, { "Use this map": replaceSite });

  async function replaceSite() {
    await send("site", site, "PUT");
  }
}

function closureFields() {
  return [
    inputField("For how many minutes", "minutes", { type: "number", min: 1, value: DEFAULT_CLOSURE_MINUTES }),
    inputField("Reason", "reason"),
  ];
}

/** @param {FormData} form A form with the closure's fields. */
function closureOf(form) {
  return {
    forSeconds: SECONDS_PER_MINUTE * Number(form.get("minutes")),
    reason: form.get("reason") || null,
  };
}
