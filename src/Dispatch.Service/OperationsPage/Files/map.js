/** @import {Fleet, Robot, Site} from "./types.js" */
import { button, html, note, show, svg } from "./dom.js";
import { Floor, troubleOf } from "./floor.js";
import { Viewport } from "./viewport.js";

// Below this much room for each named place, names would overlap, so they wait for a closer zoom.
const LEAST_PIXELS_PER_NAME = 130;

const GAUGE_PIXELS = 18;

/** @param {Robot} robot */
const gauge = ({ batteryPercent, charging }) => batteryPercent === null ? [] : [
  svg("rect", { class: "gauge", x: -10, y: -23, width: GAUGE_PIXELS + 2, height: 9, rx: 2 }),
  svg("rect", { class: charging ? "level charging" : "level", x: -9, y: -22, width: GAUGE_PIXELS * batteryPercent / 100, height: 7 }),
];

/** A site's map, a floor at a time. */
export class SiteMap {
  #layers = { fixed: svg("g"), live: svg("g"), names: svg("g"), picks: svg("g"), robots: svg("g") };
  #floors = html("div", { class: "row" });
  /** @type {Map<string, SVGGElement>} */
  #markers = new Map();
  /** @type {?Fleet} */
  #fleet = null;
  #metresPerName = Infinity;

  /** @param {Site} site @param {{chosen: Set<string>, toggle: (edge: string) => void}} [picker] Lets edges be selected. */
  constructor(site, picker) {
    this.site = site;
    this.picker = picker;
    const label = "Map. Arrow keys move it; plus and minus zoom.";
    const canvas = svg("svg", { tabindex: 0, role: "img", "aria-label": label }, ...Object.values(this.#layers));
    this.element = html("div", { class: "map" }, this.#floors, canvas);
    this.viewport = new Viewport(canvas, (metresPerPixel) =>
      this.element.classList.toggle("crowded", this.#metresPerName / metresPerPixel < LEAST_PIXELS_PER_NAME));
    this.floorNames = [...new Set(site.nodes.map((node) => node.floor))].sort(new Intl.Collator([], { numeric: true }).compare);
    /** @type {Floor} */
    this.floor = this.#open(this.floorNames[0] ?? "");
  }

  /** @param {Fleet} fleet */
  update(fleet) {
    this.#fleet = fleet;
    const routes = fleet.routes.map((route) => this.floor.route(route));
    show(this.#layers.live, ...routes, ...fleet.zones.flatMap((zone) => this.floor.zone(zone)));
    const here = fleet.robots.filter((robot) => this.floor.positionOf(robot));
    for (const [id, marker] of this.#markers) {
      if (!here.some((robot) => robot.id === id) && this.#markers.delete(id)) marker.remove();
    }
    const sharing = Map.groupBy(here, (robot) => JSON.stringify(this.floor.positionOf(robot)));
    sharing.forEach((robots) => robots.forEach((robot, index) => this.#place(robot, index)));
  }

  drawPicks() {
    const picker = this.picker;
    if (!picker) return;
    this.#layers.picks.replaceChildren(...[...this.floor.edges.values()].map((edge) => svg("path", {
      class: picker.chosen.has(edge.id) ? "pick chosen" : "pick", d: this.floor.line(edge), click: () => picker.toggle(edge.id) })));
  }

  /** Markers are kept between updates, so that they glide. @param {Robot} robot @param {number} othersThere */
  #place(robot, othersThere) {
    const marker = this.#markers.get(robot.id) ?? this.#layers.robots.appendChild(svg("g"));
    const { x, y } = this.floor.positionOf(robot) ?? { x: 0, y: 0 };
    this.#markers.set(robot.id, marker);
    marker.setAttribute("class", troubleOf(robot) ? "robot troubled" : "robot");
    marker.style.transform = `translate(${x}px, ${-y}px)`;
    show(marker, svg("g", { class: "pin" }, svg("g", { transform: `translate(0 ${-42 * othersThere})` },
      svg("circle", { r: 12 }),
      svg("text", { class: "load", y: 4 }, String(robot.load)),
      ...gauge(robot),
      svg("text", { class: troubleOf(robot) ? "" : "minor", x: 15, y: 14 }, `${robot.id} ${troubleOf(robot)}`))));
  }

  /** @param {string} name @returns {Floor} */
  #open(name) {
    const floor = (this.floor = new Floor(this.site, name));
    const [places, stations] = [[...floor.places.values()], floor.stations()];
    const spread = (/** @type {"x" | "y"} */ axis) => Math.max(...places.map((p) => p[axis])) - Math.min(...places.map((p) => p[axis]));
    this.#metresPerName = Math.max(spread("x"), spread("y")) / Math.sqrt(stations.length);
    this.#layers.fixed.replaceChildren(floor.corridors());
    this.#layers.names.replaceChildren(...stations);
    this.viewport.fit(places);
    show(this.#floors,
      note(places.length === 0 ? "There is no site yet." : "Floor"),
      ...this.floorNames.map((other) =>
        button(other, () => this.#open(other), { "aria-label": `Floor ${other}`, "aria-pressed": String(other === name) })),
      button("+", () => this.viewport.zoom(0.7), { "aria-label": "Zoom in", class: "apart" }),
      button("−", () => this.viewport.zoom(1 / 0.7), { "aria-label": "Zoom out" }),
      button("Fit", () => this.viewport.fit(places)));
    this.drawPicks();
    if (this.#fleet) this.update(this.#fleet);
    return floor;
  }
}
