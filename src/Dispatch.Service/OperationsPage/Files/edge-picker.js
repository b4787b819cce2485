// The part of a form in which the user selects corridors.

/** @import {Site} from "./types.js" */
import { suggestions } from "./dialog.js";
import { button, html } from "./dom.js";
import { SiteMap } from "./map.js";

/** Selects edges by clicking them on a map or, for users of the keyboard, by their names. */
export class EdgePicker {
  /** @type {Set<string>} */
  #chosen = new Set();
  #summary = html("p", { role: "status" }, "Select corridors on the map, or by name.");
  #edgeIds;
  #map;

  /** @param {Site} site */
  constructor(site) {
    this.#edgeIds = site.edges.map((edge) => edge.id);
    this.#map = new SiteMap(site, { chosen: this.#chosen, toggle: (edgeId) => this.#toggle(edgeId) });

    const nameInput = html("input", { list: "edges", "aria-label": "Corridor's name" });
    const byName = html("div", { class: "row" }, nameInput, button("Add or remove", () => this.#toggle(nameInput.value)));
    this.elements = [this.#map.element, suggestions("edges", this.#edgeIds), byName, this.#summary];
  }

  /** The ids of the selected edges. If there are none, this throws an error for the form to show. */
  requireChosen() {
    if (this.#chosen.size === 0) {
      throw new Error("Select at least one corridor.");
    }
    return [...this.#chosen];
  }

  /** @param {string} edgeId A name that the user typed may be unknown, and then changes nothing. */
  #toggle(edgeId) {
    if (this.#chosen.has(edgeId)) {
      this.#chosen.delete(edgeId);
    } else if (this.#edgeIds.includes(edgeId)) {
      this.#chosen.add(edgeId);
    }

    const names = this.#chosen.size === 0 ? "none" : [...this.#chosen].join(", ");
    this.#summary.textContent = `Selected: ${names}`;
    this.#map.drawSelection();
  }
}
