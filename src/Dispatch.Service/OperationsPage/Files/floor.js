// Draws one floor of a site in SVG. The units are metres, and y is negated, since it runs up on a site and down in SVG.

/** @import {Edge, Place, Point, Robot, Route, Site, Zone} from "./types.js" */
import { svg } from "./dom.js";
import { formatDuration, formatPercent } from "./format.js";
import { isLikelyBlocked } from "./status.js";

const NAME_ABOVE_PIXELS = -17;
const NAME_BELOW_PIXELS = 27;
const ZONE_LABEL_BELOW_PIXELS = 24;

// A zone's band grows more opaque with the chance that the zone is blocked.
const MIN_ZONE_OPACITY = 0.1;
const ZONE_OPACITY_RANGE = 0.8;
const MIN_CHANCE_FOR_ZONE_LABEL = 0.1;

/** The places and edges of one floor. An edge to another floor is drawn as a dot, at its end on this floor. */
export class Floor {
  /**
   * @param {Site} site
   * @param {string} name
   */
  constructor(site, name) {
    this.name = name;
    const places = site.nodes.filter((node) => node.floor === name);
    this.places = new Map(places.map((place) => [place.id, place]));
    const edges = site.edges.filter((edge) => this.places.has(edge.from) || this.places.has(edge.to));
    this.edges = new Map(edges.map((edge) => [edge.id, edge]));
  }

  drawCorridors() {
    return svg("path", { class: "corridors", d: this.pathAlong([...this.edges.values()]) });
  }

  /** Draws a symbol and a name for each place that has a tag. */
  drawNamedPlaces() {
    const withCorridorAbove = this.#placesWithCorridorAbove();
    const namedPlaces = [...this.places.values()].filter((place) => place.tags.length > 0);
    return namedPlaces.map((place) => {
      const nameY = withCorridorAbove.has(place) ? NAME_BELOW_PIXELS : NAME_ABOVE_PIXELS;
      return pin(place, ...symbolOf(place), svg("text", { class: "minor", y: nameY }, place.id));
    });
  }

  /**
   * @param {Zone} zone
   * @returns {SVGElement[]} Nothing if the zone has no edge on this floor.
   */
  drawZone(zone) {
    const edges = zone.edges.map((id) => this.edges.get(id)).filter((edge) => edge !== undefined);
    if (edges.length === 0) {
      return [];
    }

    const opacity = MIN_ZONE_OPACITY + ZONE_OPACITY_RANGE * zone.blockedProbability;
    const band = svg("path", { class: "zone", d: this.pathAlong(edges), opacity: opacity.toFixed(2) }, svg("title", {}, zone.id));
    if (zone.blockedProbability < MIN_CHANCE_FOR_ZONE_LABEL) {
      return [band];
    }

    const importance = isLikelyBlocked(zone) ? "" : "minor";
    const label = svg("text", { class: `zone-label ${importance}`, y: ZONE_LABEL_BELOW_PIXELS }, zoneLabel(zone));
    return [band, pin(this.#middleOf(edges[0]), label)];
  }

  /** @param {Route} route */
  drawRoute({ steps }) {
    const hops = steps.slice(1).map((step, index) => ({ from: steps[index].node, to: step.node }));
    return svg("path", { class: "route", d: this.pathAlong(hops) });
  }

  /**
   * A robot that is driving is shown halfway along its edge.
   * @param {Robot} robot
   * @returns {Point | undefined} Nothing if the robot is on another floor.
   */
  positionOf(robot) {
    const place = this.places.get(robot.node);
    const edge = this.edges.get(robot.edge ?? "");
    if (place && edge) {
      return this.#middleOf(edge);
    }
    return place;
  }

  /**
   * The `d` attribute of an SVG path. Edges that do not touch this floor are left out.
   * @param {Pick<Edge, "from" | "to">[]} edges
   */
  pathAlong(edges) {
    let path = "";
    for (const edge of edges) {
      if (this.places.has(edge.from) || this.places.has(edge.to)) {
        const { from, to } = this.#endsOf(edge);
        path += `M${from.x} ${-from.y}L${to.x} ${-to.y}`;
      }
    }
    return path;
  }

  /** A name goes above its place, unless a corridor leaves the place that way. */
  #placesWithCorridorAbove() {
    /** @type {Set<Place>} */
    const lowerEnds = new Set();
    for (const edge of this.edges.values()) {
      const { from, to } = this.#endsOf(edge);
      if (from.y !== to.y) {
        lowerEnds.add(from.y < to.y ? from : to);
      }
    }
    return lowerEnds;
  }

  /** @param {Edge} edge */
  #middleOf(edge) {
    const { from, to } = this.#endsOf(edge);
    return { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
  }

  /**
   * An end that lies on another floor is replaced by the end on this floor.
   * @param {Pick<Edge, "from" | "to">} edge An edge that touches this floor.
   */
  #endsOf(edge) {
    const from = this.places.get(edge.from);
    const to = this.places.get(edge.to);
    return /** @type {{from: Place, to: Place}} */ ({ from: from ?? to, to: to ?? from });
  }
}

/**
 * Fixes marks to a point of the floor. The marks are drawn in pixels, so they keep their size at every zoom.
 * @param {Point} point
 * @param {SVGElement[]} marks
 */
function pin(point, ...marks) {
  return svg("g", { transform: `translate(${point.x} ${-point.y})` }, svg("g", { class: "pin" }, ...marks));
}

/** @param {Place} place */
function symbolOf(place) {
  if (place.tags.includes("charger")) {
    return [
      svg("rect", { class: "place charger", x: -8, y: -8, width: 16, height: 16, rx: 4 }),
      svg("polygon", { class: "bolt", points: "1,-6 -4,1 -0.5,1 -1,6 4,-1 0.5,-1" }),
    ];
  }
  return [svg("rect", { class: "place", x: -5, y: -5, width: 10, height: 10, rx: 2 })];
}

/** @param {Zone} zone */
function zoneLabel(zone) {
  if (zone.closedUntil) {
    return "✕ closed";
  }

  const chance = formatPercent(zone.blockedProbability);
  if (isLikelyBlocked(zone)) {
    return `✕ ${chance}, ${formatDuration(zone.forecastWaitSeconds)}`;
  }
  return chance;
}
