// Asks the service every GET route. Each is asked twice, so that the values which follow the clock show themselves.

/** @import {Service} from "./service.js" */
import assert from "node:assert/strict";
import { ADMIN } from "./service.js";

/** @typedef {{key: string, path: string}} Question */

const STREAM_MILLISECONDS = 1000;

const LISTS = ["tasks", "robots", "routes", "vehicles", "zones", "closures", "observations", "alerts", "webhooks", "keys", "audit"];
const FILTERED = [
  "tasks?status=queued", "tasks?priority=stat", "tasks?robot=near", "tasks?pickup=lab&dropoff=ward", "robots?online=false",
  "zones?blocked=true", "observations?zone=door", "observations?robot=stopped", "alerts?cleared=true", "alerts?acknowledged=true",
  "audit?actor=staff", "report?hours=1",
];
const SINGLE = [
  "site", "report", "tasks/delivered", "tasks/pinned", "robots/charging", "robots/retired", "vehicles/promised", "zones/door",
];

/**
 * @param {Service} service
 * @returns The answers, and a time between the two askings. A value that differed is given as `{"$between": [first, second]}`.
 */
export async function askEverything(service) {
  const questions = await listQuestions(service);
  const earlier = await askAll(service, questions);
  const askedAt = new Date().toISOString();
  const later = await askAll(service, questions);
  const answers = questions.map((question, index) => ({ ...question, ...merge(earlier[index], later[index]) }));
  return { askedAt, answers, events: await readEvents(service) };
}

/**
 * @param {Service} service
 * @returns {Promise<Question[]>}
 */
async function listQuestions(service) {
  const paths = [...LISTS.map((list) => `${list}?limit=500`), ...FILTERED, ...SINGLE];
  for (const task of (await service.get("tasks")).items) {
    paths.push(`tasks/${task.id}/history`);
  }
  for (const robot of (await service.get("robots")).items) {
    paths.push(`robots/${robot.id}/route`);
  }

  // A client may hold a cursor through an upgrade.
  for (const list of LISTS) {
    const firstPage = await service.get(`${list}?limit=1`);
    paths.push(`${list}?limit=1`, `${list}?limit=1&cursor=${encodeURIComponent(firstPage.next)}`);
  }

  const asAdmin = paths.map((path) => ({ key: ADMIN, path }));
  const asEachKey = Object.keys(service.testKeys).map((key) => ({ key, path: "me" }));
  return [...asAdmin, ...asEachKey, { key: "ward", path: "tasks" }];
}

/**
 * @param {Service} service
 * @param {Question[]} questions
 */
async function askAll(service, questions) {
  const answers = [];
  for (const { key, path } of questions) {
    const response = await service.request("GET", path, undefined, key);
    assert(response.status !== 400, `${path} is malformed.`);
    answers.push({ status: response.status, body: await response.json() });
  }
  return answers;
}

/**
 * @param {any} first
 * @param {any} second
 * @returns {any}
 */
function merge(first, second) {
  if (first === second) {
    return first;
  }
  if (Array.isArray(first)) {
    return first.map((item, index) => merge(item, second[index]));
  }
  if (first !== null && typeof first === "object") {
    return Object.fromEntries(Object.keys(first).map((name) => [name, merge(first[name], second[name])]));
  }
  return { $between: [first, second] };
}

/**
 * Reads the event stream from its beginning. The stream has no end, so it is cut off long after the last event.
 * @param {Service} service
 */
async function readEvents(service) {
  const response = await service.request("GET", "events?after=0");
  assert(response.body);
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  setTimeout(() => reader.cancel(), STREAM_MILLISECONDS);

  let text = "";
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    text += part.value;
  }
  return [...text.matchAll(/^data: (.*)$/gm)].map((match) => JSON.parse(match[1]));
}
