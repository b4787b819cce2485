// The Charts view: the service's report as bar charts, each of which can be exported as CSV.

/** @import {CsvCell} from "./format.js" */
import { get } from "./api.js";
import { messageOf } from "./dialog.js";
import { button, html, note, show, svg } from "./dom.js";
import { formatCsv, formatMinutes, formatPercent, formatTime } from "./format.js";

/**
 * @typedef {{from: string, delivered: number, onTime: number, medianMinutes: ?number, longestMinutes: ?number}} Period
 * @typedef {{periods: Period[], robots: {robot: string, carryingShare: number}[], zones: {zone: string, waitedMinutes: number}[]}} Report
 * @typedef {{label: string, value: number}} Bar
 */

const SPANS = [
  { label: "Hour", hours: 1 },
  { label: "Day", hours: 24 },
  { label: "Week", hours: 7 * 24 },
  { label: "Month", hours: 30 * 24 },
];
const MAX_BARS = 12;

// A full bar stands for one minute or for 100%, unless a value is higher.
const MIN_FULL_BAR_VALUE = 1;

// Excel reads a CSV file as UTF-8 only if the file starts with this.
const BYTE_ORDER_MARK = "\uFEFF";

/**
 * Loads and shows the charts.
 * @param {HTMLElement} container
 * @param {number} hours How far back the report goes.
 */
export async function showCharts(container, hours = 1) {
  const spanButtons = SPANS.map((span) =>
    button(span.label, () => showCharts(container, span.hours), { "aria-pressed": String(span.hours === hours) }));
  const spanRow = html("div", { class: "row" }, ...spanButtons);
  try {
    const report = await get(`report?hours=${hours}`);
    show(container, spanRow, ...chartsOf(report));
  } catch (failure) {
    show(container, spanRow, html("p", { class: "fault" }, messageOf(failure)));
  }
}

/** @param {Report} report */
function chartsOf(report) {
  const activePeriods = report.periods.filter((period) => period.delivered > 0);
  const busiestRobotsFirst = report.robots.toSorted((a, b) => b.carryingShare - a.carryingShare);
  return [
    barChart({
      title: "Zones that cost the most minutes",
      records: report.zones,
      barOf: (zone) => ({ label: zone.zone, value: zone.waitedMinutes }),
      formatValue: formatMinutes,
    }),
    barChart({
      title: "Delivered on time",
      records: activePeriods,
      barOf: (period) => ({ label: formatTime(period.from), value: period.onTime / period.delivered }),
      formatValue: formatPercent,
    }),
    barChart({
      title: "Median delivery time",
      records: activePeriods,
      barOf: (period) => ({ label: formatTime(period.from), value: period.medianMinutes ?? 0 }),
      formatValue: formatMinutes,
    }),
    barChart({
      title: "Robots' time carrying",
      records: busiestRobotsFirst,
      barOf: (robot) => ({ label: robot.robot, value: robot.carryingShare }),
      formatValue: formatPercent,
    }),
  ];
}

/**
 * Draws the first few records as bars. The export has all the records.
 * @template {Record<string, CsvCell>} T
 * @param {{title: string, records: T[], barOf: (record: T) => Bar, formatValue: (value: number) => string}} chart
 */
function barChart({ title, records, barOf, formatValue }) {
  const bars = records.slice(0, MAX_BARS).map(barOf);
  const fullBarValue = Math.max(MIN_FULL_BAR_VALUE, ...bars.map((bar) => bar.value));
  const rows = bars.map((bar) => barRow(bar.label, bar.value / fullBarValue, formatValue(bar.value)));
  const footer = records.length === 0 ? note("Nothing yet.") : exportButton(title, records);
  return html("div", { class: "chart" }, html("h2", {}, title), html("ul", {}, ...rows), footer);
}

/**
 * @param {string} label
 * @param {number} shareOfFullBar
 * @param {string} valueText
 */
function barRow(label, shareOfFullBar, valueText) {
  const filling = svg("rect", { width: formatPercent(shareOfFullBar), height: "100%", rx: 3 });
  const bar = svg("svg", { class: "bar", "aria-hidden": "true" }, filling);
  return html("li", {}, html("span", {}, label), bar, html("span", {}, valueText));
}

/**
 * @param {string} title
 * @param {Record<string, CsvCell>[]} records
 */
function exportButton(title, records) {
  return button("Export CSV", () => downloadCsv(`${title}.csv`, records), { "aria-label": `Export CSV: ${title}` });
}

/**
 * @param {string} fileName
 * @param {Record<string, CsvCell>[]} records
 */
function downloadCsv(fileName, records) {
  const header = Object.keys(records[0]);
  const rows = records.map(Object.values);
  const file = new Blob([BYTE_ORDER_MARK, formatCsv([header, ...rows])], { type: "text/csv" });
  const link = html("a", { href: URL.createObjectURL(file), download: fileName });
  link.click();
  URL.revokeObjectURL(link.href);
}
