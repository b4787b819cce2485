// Calls the service's API, with the key that the user signed in with.

const TIMEOUT_MS = 8000;
const PAGE_SIZE = 1000;
const MAX_PAGES = 5;

/** The service answered, but with a status other than success. */
export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * Makes a request, and throws an ApiError unless it succeeds.
 * @param {string} path
 * @param {RequestInit} options
 */
export async function request(path, options = {}) {
  const headers = { Authorization: `Bearer ${sessionStorage.getItem("key")}` };
  const response = await fetch(`api/v1/${path}`, { ...options, headers });
  if (!response.ok) {
    throw new ApiError(response.status, await describeProblem(response));
  }
  return response;
}

/** @param {string} path */
export async function get(path) {
  const response = await request(path, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  return response.json();
}

/**
 * @param {string} path
 * @param {unknown} [content] A file is sent as it is, and anything else as JSON.
 * @param {string} method
 */
export async function send(path, content, method = "POST") {
  const body = content instanceof Blob ? content : JSON.stringify(content);
  const response = await request(path, { method, body });
  return response.json();
}

/**
 * Reads a paged list, up to a limit that keeps the page responsive.
 * @param {string} path
 * @param {string} filter Part of a query string.
 * @returns {Promise<any[]>}
 */
export async function getList(path, filter = "") {
  const items = [];
  let cursor = "";
  for (let pagesRead = 0; pagesRead < MAX_PAGES && cursor !== null; pagesRead++) {
    const page = await get(`${path}?limit=${PAGE_SIZE}&cursor=${encodeURIComponent(cursor)}&${filter}`);
    items.push(...page.items);
    cursor = page.next;
  }
  return items;
}

/**
 * A tag for template strings that escapes the ids in a path, as in apiPath`robots/${id}`.
 * @param {TemplateStringsArray} parts
 * @param {(string | number)[]} ids
 */
export function apiPath(parts, ...ids) {
  return String.raw(parts, ...ids.map(encodeURIComponent));
}

/**
 * A line for each fault that the service named, or else the status.
 * @param {Response} response
 */
async function describeProblem(response) {
  /** @type {{errors?: Record<string, string[]>}} */
  const problem = await response.json().catch(() => ({}));
  const lines = [];
  for (const [field, causes] of Object.entries(problem.errors ?? {})) {
    for (const cause of causes) {
      lines.push(`${field}: ${cause}`);
    }
  }
  if (lines.length === 0) {
    return `The service answered ${response.status}.`;
  }
  return lines.join("\n");
}
