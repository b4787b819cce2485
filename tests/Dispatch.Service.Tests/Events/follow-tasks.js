// Prints the first task that is queued, and ends. It reconnects only once it is given a line, so that a test can act in between.

import { once } from "node:events";
import process from "node:process";
import { EventSource } from "eventsource";

const MAX_RUN_MS = 60_000;

const [url, key] = process.argv.slice(2);
const mayReconnect = once(process.stdin, "data");
let hasConnected = false;

async function fetchWithKey(input, init) {
  if (hasConnected) {
    await mayReconnect;
  }
  hasConnected = true;
  return fetch(input, { ...init, headers: { ...init.headers, Authorization: `Bearer ${key}` } });
}

const events = new EventSource(`${url}/api/v1/events?type=task.queued`, { fetch: fetchWithKey });
events.addEventListener("open", () => console.log("open"));
events.addEventListener("task.queued", (event) => {
  console.log(JSON.parse(event.data).data.task);
  process.exit(0);
});
setTimeout(() => process.exit(1), MAX_RUN_MS);
