// Keeps the page's state fresh. The page polls, and the service's events make the next poll come sooner.

/** @import {Site, State} from "./types.js" */
import { ApiError, get, getList, request } from "./api.js";
import { maySeeFleet } from "./roles.js";

// A robot's movement is not an event, so the page polls at this pace even when no event comes.
const POLL_MS = 2000;
const MIN_POLL_GAP_MS = 400;
const RECONNECT_MS = 2000;

const SITE_REPLACED_EVENT = "site.replaced";

/** @type {Site} */
const NO_SITE = { name: "", nodes: [], edges: [], zones: [] };

/**
 * Polls for as long as the page is open, through any outage.
 * @param {string} role
 * @param {(state: State) => void} onState
 * @param {(failure: unknown) => void} onFailure
 */
export async function keepPolling(role, onState, onFailure) {
  // The site is large and seldom changes, so it is fetched again only when it may have changed.
  /** @type {?Site} */
  let cachedSite = null;
  let signalEvent = () => {};
  void keepListening(({ siteMayHaveChanged }) => {
    if (siteMayHaveChanged) {
      cachedSite = null;
    }
    signalEvent();
  });

  while (true) {
    // This promise is made before the poll, so that an event which comes during the poll is not missed.
    const nextEvent = new Promise((resolve) => {
      signalEvent = () => resolve(null);
    });
    try {
      cachedSite ??= await fetchSite();
      onState(await fetchState(role, cachedSite));
    } catch (failure) {
      onFailure(failure);
    }

    const eventOrNextPoll = Promise.race([nextEvent, sleep(POLL_MS)]);
    await sleep(MIN_POLL_GAP_MS);
    await eventOrNextPoll;
  }
}

/** @returns {Promise<Site>} */
async function fetchSite() {
  try {
    return await get("site");
  } catch (failure) {
    if (failure instanceof ApiError && failure.status === 404) {
      return NO_SITE;
    }
    throw failure;
  }
}

/**
 * @param {string} role
 * @param {Site} site
 * @returns {Promise<State>}
 */
async function fetchState(role, site) {
  const getFleetList = (/** @type {string} */ path) => (maySeeFleet(role) ? getList(path) : []);
  const [tasks, robots, routes, zones, alerts] = await Promise.all([
    getList("tasks", "status=queued,assigned,loaded,returning"),
    getFleetList("robots"),
    getFleetList("routes"),
    getFleetList("zones"),
    getFleetList("alerts"),
  ]);
  return { role, site, tasks, robots, routes, zones, alerts };
}

/** @typedef {(event: {siteMayHaveChanged: boolean}) => void} EventHandler */

/** @param {EventHandler} onEvent */
async function keepListening(onEvent) {
  while (true) {
    try {
      await readEventStream(onEvent);
    } catch {
      // The polls report an outage. This loop only has to connect again.
    }
    await sleep(RECONNECT_MS);
  }
}

/**
 * Reads the stream until it ends. The browser's EventSource is not used, since it cannot send a key.
 * @param {EventHandler} onEvent
 */
async function readEventStream(onEvent) {
  const response = await request("events");

  // Any event may have been missed while there was no connection.
  onEvent({ siteMayHaveChanged: true });
  if (!response.body) {
    return;
  }

  // The name of an event may be split over two chunks, so the end of each chunk is searched again with the next chunk.
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let previousEnd = "";
  let chunk = await reader.read();
  while (!chunk.done) {
    const text = previousEnd + chunk.value;
    onEvent({ siteMayHaveChanged: text.includes(SITE_REPLACED_EVENT) });
    previousEnd = chunk.value.slice(-SITE_REPLACED_EVENT.length);
    chunk = await reader.read();
  }
}

/** @param {number} ms */
function sleep(ms) {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
