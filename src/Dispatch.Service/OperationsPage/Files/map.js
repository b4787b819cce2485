// The map of a site, with its buttons for floors and zoom.

/** @import {Fleet, Place, Site} from "./types.js" */
import { button, html, note, show, svg } from "./dom.js";
import { Floor } from "./floor.js";
import { RobotMarkers } from "./robot-markers.js";
import { Viewport, boundsOf } from "./viewport.js";

/** @typedef {{chosen: Set<string>, toggle: (edgeId: string) => void}} EdgeSelection */

// With less room than this for each named place, the names would overlap, so they are hidden until the user zooms in.
const MIN_PIXELS_PER_NAME = 130;

/** Shows one floor at a time. */
export class SiteMap {
  #corridorLayer = svg("g");
  #routeAndZoneLayer = svg("g");
  #placeLayer = svg("g");
  #selectionLayer = svg("g");
  #robots = new RobotMarkers();
  #toolbar = html("div", { class: "row" });
  #metresPerName = Infinity;

  /** @type {?Fleet} */
  #fleet = null;

  #selection;
  #viewport;
  #floorNames;
  #floor;

  /**
   * @param {Site} site
   * @param {EdgeSelection} [selection] Lets the user select edges by clicking them.
   */
  constructor(site, selection) {
    this.site = site;
    this.#selection = selection;

    const layersFromBottom = [this.#corridorLayer, this.#routeAndZoneLayer, this.#placeLayer, this.#selectionLayer, this.#robots.layer];
    const label = "Map. Arrow keys move it; plus and minus zoom.";
    const canvas = svg("svg", { tabindex: 0, role: "img", "aria-label": label }, ...layersFromBottom);
    this.element = html("div", { class: "map" }, this.#toolbar, canvas);
    this.#viewport = new Viewport(canvas, (metresPerPixel) => this.#hideNamesIfCrowded(metresPerPixel));

    this.#floorNames = floorNamesOf(site);
    this.#floor = new Floor(site, this.#floorNames[0] ?? "");
    this.#drawFloor();
  }

  /** @param {Fleet} fleet */
  update(fleet) {
    this.#fleet = fleet;
    const routes = fleet.routes.map((route) => this.#floor.drawRoute(route));
    const zones = fleet.zones.flatMap((zone) => this.#floor.drawZone(zone));
    show(this.#routeAndZoneLayer, ...routes, ...zones);
    this.#robots.update(fleet.robots, this.#floor);
  }

  /** Covers each edge with a path that can be clicked, and that is visible if the edge is selected. */
  drawSelection() {
    const selection = this.#selection;
    if (!selection) {
      return;
    }

    const paths = [...this.#floor.edges.values()].map((edge) => svg("path", {
      class: selection.chosen.has(edge.id) ? "pick chosen" : "pick",
      d: this.#floor.pathAlong([edge]),
      click: () => selection.toggle(edge.id),
    }));
    this.#selectionLayer.replaceChildren(...paths);
  }

  /** @param {string} name */
  #switchToFloor(name) {
    this.#floor = new Floor(this.site, name);
    this.#drawFloor();
  }

  #drawFloor() {
    const places = [...this.#floor.places.values()];
    const namedPlaces = this.#floor.drawNamedPlaces();
    this.#corridorLayer.replaceChildren(this.#floor.drawCorridors());
    this.#placeLayer.replaceChildren(...namedPlaces);

    // This is the distance between the names if they were spread evenly over a square.
    const { width, height } = boundsOf(places);
    this.#metresPerName = Math.max(width, height) / Math.sqrt(namedPlaces.length);

    this.#viewport.fit(places);
    this.#drawToolbar(places);
    this.drawSelection();
    if (this.#fleet) {
      this.update(this.#fleet);
    }
  }

  /** @param {Place[]} places The places of the floor that is shown. */
  #drawToolbar(places) {
    const floorButtons = this.#floorNames.map((name) => button(name, () => this.#switchToFloor(name), {
      "aria-label": `Floor ${name}`,
      "aria-pressed": String(name === this.#floor.name),
    }));
    show(
      this.#toolbar,
      note(places.length === 0 ? "There is no site yet." : "Floor"),
      ...floorButtons,
      button("+", () => this.#viewport.zoomIn(), { "aria-label": "Zoom in", class: "apart" }),
      button("−", () => this.#viewport.zoomOut(), { "aria-label": "Zoom out" }),
      button("Fit", () => this.#viewport.fit(places)),
    );
  }

  /** @param {number} metresPerPixel */
  #hideNamesIfCrowded(metresPerPixel) {
    const pixelsPerName = this.#metresPerName / metresPerPixel;
    this.element.classList.toggle("crowded", pixelsPerName < MIN_PIXELS_PER_NAME);
  }
}

/**
 * Sorts the names so that floor 2 comes before floor 10.
 * @param {Site} site
 */
function floorNamesOf(site) {
  const names = new Set(site.nodes.map((node) => node.floor));
  return [...names].sort(new Intl.Collator([], { numeric: true }).compare);
}
