/** @import {ChildProcess} from "node:child_process" */
/** @import {Release} from "./release.js" */
import assert from "node:assert/strict";
import { once } from "node:events";
import { until } from "./waiting.js";

export const ADMIN = "first-admin";

/** The released service as a process, and a client of its API. */
export class Service {
  url = "";

  /**
   * The secret of each key, by its id. They open nothing but the recorded databases.
   * @type {Record<string, string>}
   */
  testKeys = {};

  /** @type {ChildProcess | undefined} */
  #process;

  /**
   * @param {Release} release
   * @param {Record<string, string>} settings
   */
  constructor(release, settings) {
    this.release = release;
    this.settings = settings;
  }

  /** @param {Record<string, string>} overrides Settings for this start only. */
  async restart(overrides = {}) {
    await this.kill();
    const child = this.release.start(["serve", "--urls", "http://127.0.0.1:0", "--site", "site.json"], { ...this.settings, ...overrides });
    this.#process = child;

    let log = "";
    child.stdout.on("data", (text) => {
      log += text;
    });
    await until("the service listens", () => log.includes("with Swagger UI"));
    this.url = log.match(/Now listening on: (\S+)/)?.[1] ?? "";
    this.testKeys[ADMIN] ??= log.match(/Admin key: (\S+)/)?.[1] ?? "";
  }

  async kill() {
    if (this.#process?.kill("SIGKILL")) {
      await once(this.#process, "exit");
    }
    this.#process = undefined;
  }

  /**
   * @param {string} method
   * @param {string} path Relative to /api/v1/.
   * @param {unknown} [body]
   */
  request(method, path, body, keyId = ADMIN) {
    const headers = { Authorization: `Bearer ${this.testKeys[keyId]}`, "Content-Type": "application/json" };
    return fetch(new URL(path, `${this.url}/api/v1/`), { method, headers, body: JSON.stringify(body) });
  }

  /**
   * Sends a request that must succeed.
   * @param {string} method
   * @param {string} path
   * @param {unknown} [body]
   * @returns {Promise<any>} The answer's JSON.
   */
  async send(method, path, body, keyId = ADMIN) {
    const response = await this.request(method, path, body, keyId);
    const text = await response.text();
    assert(response.ok, `${method} ${path}: ${text}`);
    return JSON.parse(text || "null");
  }

  /** @param {string} path */
  get(path) {
    return this.send("GET", path);
  }

  /**
   * @param {string} path
   * @param {unknown} [body]
   */
  post(path, body, keyId = ADMIN) {
    return this.send("POST", path, body, keyId);
  }

  /**
   * @param {string} path
   * @param {(answer: any) => unknown} holds
   */
  untilAnswer(path, holds) {
    return until(`${path} meets ${holds}`, async () => holds(await this.get(path)));
  }
}
