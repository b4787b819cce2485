/** @import {Edge, Place, Robot, Route, Site, Zone} from "./types.js" */
import { svg } from "./dom.js";
import { duration, percent } from "./format.js";

/** @param {{x: number, y: number}} point @param {(SVGElement | false)[]} marks Drawn in pixels, whatever the zoom. */
const pin = (point, ...marks) => svg("g", { transform: `translate(${point.x} ${-point.y})` }, svg("g", { class: "pin" }, ...marks));

/** @param {Robot} robot */
export const troubleOf = (robot) =>
  robot.outOfService ? "out of service" : !robot.online ? "offline" : robot.fault ? "fault" : robot.stalled ? "stalled"
    : robot.state === "waiting" ? "waiting" : "";

const charger = () => [
  svg("rect", { class: "place charger", x: -8, y: -8, width: 16, height: 16, rx: 4 }),
  svg("polygon", { class: "bolt", points: "1,-6 -4,1 -0.5,1 -1,6 4,-1 0.5,-1" }),
];

/** Draws the things on one floor of a site. */
export class Floor {
  /** @param {Site} site @param {string} name */
  constructor(site, name) {
    this.places = new Map(site.nodes.filter((node) => node.floor === name).map((node) => [node.id, node]));
    this.edges = new Map(site.edges.filter((edge) => this.places.has(edge.from) || this.places.has(edge.to)).map((edge) => [edge.id, edge]));
  }

  corridors() {
    return svg("path", { class: "corridors", d: [...this.edges.values()].map((edge) => this.line(edge)).join("") });
  }

  stations() {
    // A name goes above its place, unless a corridor leaves that way.
    const ends = [...this.edges.values()].map((edge) => /** @type {Place[]} */ (this.#ends(edge)));
    const leftUpward = new Set(ends.filter(([from, to]) => from.y !== to.y).map(([from, to]) => (from.y < to.y ? from : to)));
    return [...this.places.values()].filter((place) => place.tags.length > 0).map((place) => pin(
      place,
      ...(place.tags.includes("charger")
        ? charger()
        : [svg("rect", { class: "place", x: -5, y: -5, width: 10, height: 10, rx: 2 })]),
      svg("text", { class: "minor", y: leftUpward.has(place) ? 27 : -17 }, place.id)));
  }

  /** @param {Zone} zone */
  zone(zone) {
    const edges = zone.edges.flatMap((id) => this.edges.get(id) ?? []);
    if (edges.length === 0) return [];
    const chance = zone.blockedProbability;
    const isLikely = chance >= 0.5;
    const label = zone.closedUntil ? "✕ closed" : isLikely ? `✕ ${percent(chance)}, ${duration(zone.forecastWaitSeconds)}` : percent(chance);
    return [
      svg("path", { class: "zone", d: edges.map((edge) => this.line(edge)).join(""), opacity: (0.1 + 0.8 * chance).toFixed(2) },
        svg("title", {}, zone.id)),
      ...(chance < 0.1 ? [] : [pin(this.middle(edges[0]), svg("text", { class: `zone-label ${isLikely ? "" : "minor"}`, y: 24 }, label))]),
    ];
  }

  /** @param {Route} route */
  route({ steps }) {
    const hops = steps.slice(1).map((step, index) => this.line({ from: steps[index].node, to: step.node }));
    return svg("path", { class: "route", d: hops.join("") });
  }

  /** @param {Robot} robot @returns {{x: number, y: number} | undefined} Nothing if it is on another floor. */
  positionOf(robot) {
    const edge = this.edges.get(robot.edge ?? "");
    return edge && this.places.has(robot.node) ? this.middle(edge) : this.places.get(robot.node);
  }

  /** An edge to another floor is a dot at its end on this one. @param {Pick<Edge, "from" | "to">} edge */
  line(edge) {
    const [from, to] = this.#ends(edge);
    return from && to ? `M${from.x} ${-from.y}L${to.x} ${-to.y}` : "";
  }

  /** @param {Edge} edge */
  middle(edge) {
    const [from, to] = /** @type {Place[]} */ (this.#ends(edge));
    return { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  }

  /** @param {Pick<Edge, "from" | "to">} edge */
  #ends(edge) {
    const [from, to] = [this.places.get(edge.from), this.places.get(edge.to)];
    return [from ?? to, to ?? from];
  }
}
