// The two loopback servers that the service talks to during a recording.

/** @import {AddressInfo, Server} from "node:net" */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import process from "node:process";
import { until } from "./waiting.js";

/** Starts a webhook receiver. The path /ok accepts every event, and any other path fails. */
export async function startReceiver() {
  const server = createServer((request, response) => response.writeHead(request.url === "/ok" ? 204 : 500).end());
  const port = await listen(server);
  return { url: `http://127.0.0.1:${port}`, stop: () => server.close().closeAllConnections() };
}

/** Starts Mosquitto, which listens only on loopback when it has no configuration file. */
export async function startBroker() {
  const probe = createServer();
  const port = await listen(probe);
  await once(probe.close(), "close");

  // Debian keeps servers off an ordinary user's path.
  const broker = spawn("mosquitto", ["-p", `${port}`], { env: { PATH: `${process.env.PATH}:/usr/sbin` } });
  let log = "";
  broker.stderr.on("data", (text) => {
    log += text;
  });
  await until("the broker runs", () => log.includes(" running"));

  // A broker that is killed sends no last wills, so the vehicles stay online in the database.
  return { url: `mqtt://127.0.0.1:${port}`, stop: () => broker.kill("SIGKILL") };
}

/** @param {Server} server */
async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return /** @type {AddressInfo} */ (server.address()).port;
}
