const PATIENCE_MS = 8000;
const MOST_PAGES = 5;

export class Refusal extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {string} path @param {RequestInit} request */
export async function open(path, request = {}) {
  const answer = await fetch(`api/v1/${path}`, { ...request, headers: { Authorization: `Bearer ${sessionStorage.getItem("key")}` } });
  if (answer.ok) return answer;
  /** @type {{errors?: Record<string, string[]>}} */
  const problem = await answer.json().catch(() => ({}));
  const faults = Object.entries(problem.errors ?? {}).flatMap(([field, causes]) => causes.map((cause) => `${field}: ${cause}`));
  throw new Refusal(answer.status, faults.join("\n") || `The service answered ${answer.status}.`);
}

/** @param {string} path */
export const get = async (path) => (await open(path, { signal: AbortSignal.timeout(PATIENCE_MS) })).json();

/** @param {string} path @param {unknown} [body] A file goes as it is, and anything else as JSON. @param {string} method */
export const send = async (path, body, method = "POST") =>
  (await open(path, { method, body: body instanceof Blob ? body : JSON.stringify(body) })).json();

/** @param {string} path @param {string} filter @returns {Promise<any[]>} */
export async function list(path, filter = "") {
  const items = [];
  for (let page = 0, cursor = ""; cursor !== null && page < MOST_PAGES; page++) {
    const answer = await get(`${path}?limit=1000&cursor=${encodeURIComponent(cursor)}&${filter}`);
    items.push(...answer.items);
    cursor = answer.next;
  }
  return items;
}

/** A path with its ids escaped. @param {TemplateStringsArray} parts @param {(string | number)[]} ids */
export const at = (parts, ...ids) => String.raw(parts, ...ids.map(encodeURIComponent));
