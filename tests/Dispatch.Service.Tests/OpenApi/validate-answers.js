// Holds real answers against an OpenAPI document with Ajv, and prints a line for each fault.
// Usage: node validate-answers.js DOCUMENT < ANSWERS

import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { Ajv } from "ajv";
import formats from "ajv-formats";

/** @typedef {{method: string, path: string, status: number, mediaType: ?string, body: string}} Answer */

const DOCUMENT_ID = "document";

const api = JSON.parse(readFileSync(process.argv[2], "utf8"), forbidUnlistedFields);
const ajv = new Ajv({ strict: false, allErrors: true });
formats.default(ajv);
ajv.addSchema(api, DOCUMENT_ID);

/** @type {Answer[]} */
const answers = JSON.parse(await text(process.stdin));
const faults = new Set([...answers.flatMap(faultsOf), ...uncheckedAnswers()]);
for (const fault of faults) {
  console.log(fault);
}

/**
 * Clients must allow for new fields, but today's answers may hold only those that the document lists.
 * @param {string} _name
 * @param {any} value
 */
function forbidUnlistedFields(_name, value) {
  if (value?.type === "object" && value.properties) {
    return { ...value, additionalProperties: false };
  }
  return value;
}

/**
 * @param {Answer} answer
 * @returns {string[]}
 */
function faultsOf({ method, path, status, mediaType, body }) {
  const place = `${method} ${path} ${status}`;
  const response = api.paths[path][method].responses[status];
  if (!response) {
    return [`${place}: the status is not documented`];
  }
  if (!response.content && body === "") {
    return [];
  }
  if (mediaType === null || !response.content?.[mediaType]) {
    return [`${place}: the media type ${mediaType} is not documented`];
  }

  const steps = ["paths", path, method, "responses", String(status), "content", mediaType, "schema"];
  const pointer = steps.map((step) => encodeURIComponent(step.replaceAll("/", "~1"))).join("/");
  ajv.validate(`${DOCUMENT_ID}#/${pointer}`, JSON.parse(body));
  return (ajv.errors ?? []).map((error) => `${place}: ${error.instancePath} ${error.message} ${JSON.stringify(error.params)}`);
}

/** Each operation needs a checked answer for each of its statuses below 400, and for at least one error. */
function* uncheckedAnswers() {
  for (const [path, operations] of Object.entries(api.paths)) {
    for (const [method, operation] of Object.entries(operations)) {
      const seen = answers.filter((answer) => answer.path === path && answer.method === method).map((answer) => answer.status);
      const successes = Object.keys(operation.responses).map(Number).filter((status) => status < 400);
      for (const status of successes.filter((success) => !seen.includes(success))) {
        yield `${method} ${path} ${status}: no such answer was checked`;
      }
      if (!seen.some((status) => status >= 400)) {
        yield `${method} ${path}: no error was checked`;
      }
    }
  }
}
