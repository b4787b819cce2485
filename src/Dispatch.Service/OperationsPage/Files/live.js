/** @import {Site, State} from "./types.js" */
import { Refusal, get, list, open } from "./api.js";

// Positions are not events, so the page also asks at this pace.
const POLL_MS = 2000;
const LEAST_GAP_MS = 400;

/** @type {Site} */
const NO_SITE = { name: "", nodes: [], edges: [], zones: [] };

/** @param {number} ms */
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Keeps the state fresh for as long as the page is open, through any outage.
 * @param {string} role @param {(state: State) => void} onState @param {(failure: unknown) => void} onFailure
 */
export async function follow(role, onState, onFailure) {
  /** @type {?Site} */
  let site = null;
  let wake = () => {};
  void listen((siteMayHaveChanged) => {
    if (siteMayHaveChanged) site = null;
    wake();
  });

  const ofFleet = (/** @type {string} */ path) => (role === "ward" ? [] : list(path));
  for (;;) {
    const woken = new Promise((resolve) => (wake = () => resolve(null)));
    try {
      const current = (site ??= await get("site").catch(noSiteYet));
      const [tasks, robots, routes, zones, alerts] = await Promise.all([
        list("tasks", "status=queued,assigned,loaded,returning"), ...["robots", "routes", "zones", "alerts"].map(ofFleet)]);
      onState({ role, site: current, tasks, robots, routes, zones, alerts });
    } catch (failure) {
      onFailure(failure);
    }
    await Promise.all([pause(LEAST_GAP_MS), Promise.race([woken, pause(POLL_MS)])]);
  }
}

/** @param {unknown} failure */
function noSiteYet(failure) {
  if (failure instanceof Refusal && failure.status === 404) return NO_SITE;
  throw failure;
}

/** EventSource cannot send a key. @param {(siteMayHaveChanged: boolean) => void} onEvent */
async function listen(onEvent) {
  for (;; await pause(POLL_MS)) {
    try {
      const reader = (await open("events")).body?.pipeThrough(new TextDecoderStream()).getReader();
      onEvent(true);
      for (let tail = "", read; reader && !(read = await reader.read()).done; tail = read.value.slice(-16)) {
        onEvent((tail + read.value).includes("site.replaced"));
      }
    } catch {
      // The polls report an outage; this only has to try again.
    }
  }
}
