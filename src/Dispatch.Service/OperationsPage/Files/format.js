// Spells values for people and for spreadsheets.

/** @typedef {string | number | null} CsvCell */

const SECONDS_PER_MINUTE = 60;
const SECONDS_PER_HOUR = 3600;

// A duration keeps the smaller unit up to one and a half of the larger, where rounding would lose the most.
const MIN_SECONDS_SHOWN_AS_MINUTES = 1.5 * SECONDS_PER_MINUTE;
const MIN_SECONDS_SHOWN_AS_HOURS = 1.5 * SECONDS_PER_HOUR;

const MAX_ID_LENGTH = 24;
const SHORT_ID_LENGTH = 8;

// A spreadsheet would run text that starts like this as a formula.
const FORMULA_START = /^(\s*[=+\-@]|[\t\r])/;

/**
 * The time of day, with the date unless it is today, and with the year unless it is this year.
 * @param {string | number} instant
 */
export function formatTime(instant) {
  const date = new Date(instant);
  const now = new Date();
  /** @type {Intl.DateTimeFormatOptions} */
  const parts = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" };
  if (date.toDateString() !== now.toDateString()) {
    parts.day = "numeric";
    parts.month = "short";
  }
  if (date.getFullYear() !== now.getFullYear()) {
    parts.year = "numeric";
  }
  return date.toLocaleString([], parts);
}

/** @param {number} seconds */
export function formatDuration(seconds) {
  if (seconds < MIN_SECONDS_SHOWN_AS_MINUTES) {
    return `${Math.round(seconds)} s`;
  }
  if (seconds < MIN_SECONDS_SHOWN_AS_HOURS) {
    return `${Math.round(seconds / SECONDS_PER_MINUTE)} min`;
  }
  return `${Math.round(seconds / SECONDS_PER_HOUR)} h`;
}

/** @param {number} minutes */
export function formatMinutes(minutes) {
  if (minutes < 1) {
    return `${Math.round(SECONDS_PER_MINUTE * minutes)} s`;
  }
  return `${minutes.toFixed(1)} min`;
}

/** @param {number} share From 0 to 1. */
export function formatPercent(share) {
  return `${Math.round(100 * share)}%`;
}

/**
 * The ids that the service makes up are long, and differ at their ends, so a long id is shown by its end.
 * @param {string} id
 */
export function shortId(id) {
  return id.length > MAX_ID_LENGTH ? `…${id.slice(-SHORT_ID_LENGTH)}` : id;
}

/** @param {CsvCell[][]} rows */
export function formatCsv(rows) {
  const lines = rows.map((row) => row.map(formatCsvCell).join(","));
  return lines.join("\r\n");
}

/** @param {CsvCell} cell */
function formatCsvCell(cell) {
  if (typeof cell !== "string") {
    return cell ?? "";
  }

  // After an apostrophe, a spreadsheet takes anything as text.
  const text = FORMULA_START.test(cell) ? `'${cell}` : cell;
  return `"${text.replaceAll('"', '""')}"`;
}
