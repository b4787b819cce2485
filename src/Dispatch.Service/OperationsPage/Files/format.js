/** The time of day, with the date unless it is today. @param {string | number} instant */
export function time(instant) {
  const date = new Date(instant);
  const day = date.toDateString() === new Date().toDateString() ? {} : /** @type {const} */ ({ day: "numeric", month: "short" });
  const year = date.getFullYear() === new Date().getFullYear() ? undefined : "numeric";
  return date.toLocaleString([], { hour: "2-digit", minute: "2-digit", hourCycle: "h23", year, ...day });
}

/** @param {number} seconds */
export const duration = (seconds) =>
  seconds < 90 ? `${Math.round(seconds)} s` : seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;

/** @param {number} share */
export const percent = (share) => `${Math.round(100 * share)}%`;

/** A leading quote keeps a spreadsheet from running text as a formula. @param {(string | number | null)[][]} rows */
export const csv = (rows) => rows.map((row) => row.map((cell) =>
  typeof cell === "string" ? `"${cell.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'").replaceAll('"', '""')}"` : cell ?? "").join(",")).join("\r\n");

/** Made ids are long, and differ at their ends. @param {string} id */
export const shortId = (id) => (id.length > 24 ? `…${id.slice(-8)}` : id);
