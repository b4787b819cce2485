import { get } from "./api.js";
import { messageOf } from "./dialog.js";
import { button, html, note, show, svg } from "./dom.js";
import { csv, percent, time } from "./format.js";

/**
 * @typedef {{from: string, delivered: number, onTime: number, medianMinutes: ?number, longestMinutes: ?number}} Period
 * @typedef {{periods: Period[], robots: {robot: string, carryingShare: number}[], zones: {zone: string, waitedMinutes: number}[]}} Report
 */

const SPANS = /** @type {const} */ ([["Hour", 1], ["Day", 24], ["Week", 168], ["Month", 720]]);
const MOST_BARS = 12;

/** @param {number} value */
const minutes = (value) => (value < 1 ? `${Math.round(60 * value)} s` : `${value.toFixed(1)} min`);

/** @param {string} title @param {Record<string, string | number | null>[]} records */
function download(title, records) {
  const file = new Blob(["\uFEFF", csv([Object.keys(records[0]), ...records.map(Object.values)])], { type: "text/csv" });
  const link = html("a", { href: URL.createObjectURL(file), download: `${title}.csv` });
  link.click();
  URL.revokeObjectURL(link.href);
}

/**
 * @template {Record<string, string | number | null>} T
 * @param {string} title @param {T[]} records @param {(record: T) => [string, number]} barOf @param {(value: number) => string} spell
 * @param {number} least The value that a full bar stands for, unless one is higher.
 */
function chart(title, records, barOf, spell, least) {
  const bars = records.slice(0, MOST_BARS).map(barOf);
  const most = Math.max(least, ...bars.map(([, value]) => value));
  return html("div", { class: "chart" }, html("h2", {}, title),
    html("ul", {}, ...bars.map(([name, value]) => html("li", {},
      html("span", {}, name),
      svg("svg", { class: "bar", "aria-hidden": "true" }, svg("rect", { width: percent(value / most), height: "100%", rx: 3 })),
      html("span", {}, spell(value))))),
    records.length === 0 ? note("Nothing yet.") : button("Export CSV", () => download(title, records), { "aria-label": `Export CSV: ${title}` }));
}

/** Loads and shows the charts. @param {HTMLElement} container @param {number} hours */
export async function showCharts(container, hours = 1) {
  const spans = html("div", { class: "row" }, ...SPANS.map(([name, span]) =>
    button(name, () => showCharts(container, span), { "aria-pressed": String(span === hours) })));
  try {
    /** @type {Report} */
    const { periods, robots, zones } = await get(`report?hours=${hours}`);
    const active = periods.filter((period) => period.delivered > 0);
    show(container, spans,
      chart("Zones that cost the most minutes", zones, (zone) => [zone.zone, zone.waitedMinutes], minutes, 1),
      chart("Delivered on time", active, (period) => [time(period.from), period.onTime / period.delivered], percent, 1),
      chart("Median delivery time", active, (period) => [time(period.from), period.medianMinutes ?? 0], minutes, 1),
      chart("Robots' time carrying", robots.toSorted((a, b) => b.carryingShare - a.carryingShare), (r) => [r.robot, r.carryingShare], percent, 1));
  } catch (failure) {
    show(container, spans, html("p", { class: "fault" }, messageOf(failure)));
  }
}
