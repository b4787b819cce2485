/** @import {Release} from "./release.js" */
import assert from "node:assert/strict";

/**
 * Records the help of every command, the list of studies, and the refusal that lists the policies.
 * @param {Release} release
 */
export function recordCommands(release) {
  const commandList = release.run(["--help"]).output.split("Commands:")[1];
  const commands = commandList.match(/(?<=^ {2})[a-z-]+/gm) ?? [];
  const lines = ["--help", ...commands.map((command) => `${command} --help`), "experiment", "simulate any.json --policy ?"];

  /** @type {Record<string, string[]>} */
  const printed = {};
  for (const line of lines) {
    const { output, errors } = release.run(line.split(" "));
    printed[line] = (errors || output).trimEnd().split("\n");
  }
  release.saveJson("commands.json", printed);
}

/**
 * Records a site, a scenario, traces and scores, as the release writes them.
 * @param {Release} release
 */
export function recordFiles(release) {
  succeed(release, "import map.json --out site.json");
  release.keep("site.json", "files/site.json");

  succeed(release, "generate site.json --out generated --seeds 1 --tasks 8 --robots 2 --batteries");
  release.keep("generated/site-1.json", "files/generated.json");

  const scenarios = { corridor: corridorScenario(), battery: batteryScenario() };
  for (const [name, scenario] of Object.entries(scenarios)) {
    release.saveScratchJson(`${name}.json`, scenario);
    release.saveJson(`files/${name}.json`, scenario);
  }

  release.save("files/scores.json", succeed(release, "simulate corridor.json battery.json --traces traces --json"));
  release.keep("traces/corridor.jsonl", "files/corridor.jsonl");
  release.keep("traces/battery.jsonl", "files/battery.jsonl");
}

/**
 * @param {Release} release
 * @param {string} line
 */
function succeed(release, line) {
  const { failed, output, errors } = release.run(line.split(" "));
  assert(!failed, `${line}: ${errors}`);
  return output;
}

/** One robot waits for the only way. No planner has a choice here, so the trace must stay exactly the same. */
function corridorScenario() {
  return {
    site: {
      name: "annex",
      nodes: [
        { id: "pharmacy", floor: "1", x: 0, y: 0, tags: ["charger"] },
        { id: "ward", floor: "1", x: 56, y: 0 },
      ],
      edges: [{ id: "e1", from: "pharmacy", to: "ward", travelSeconds: 56 }],
      zones: [{ id: "corridor", edges: ["e1"] }],
    },
    robots: [{ id: "r1", node: "pharmacy", capacity: 4 }],
    tasks: [{ id: "t1", pickup: "pharmacy", dropoff: "ward", release: 12, deadline: 402, load: 1 }],
    blockages: [{ zone: "corridor", from: 0, until: 130 }],
  };
}

/** The robot has to charge first, and then drains far faster than the planner assumes. So its trace has every kind of event. */
function batteryScenario() {
  const rates = { drivingPercentPerHour: 9000, standingPercentPerHour: 3, chargingPercentPerHour: 600 };
  const robot = { id: "r1", node: "pharmacy", capacity: 4, speedFactor: 2, batteryPercent: 10, ...rates };
  const details = { readyAt: 20, priority: "urgent", loadSeconds: 5, unloadSeconds: 7 };
  const scenario = corridorScenario();
  return { ...scenario, robots: [robot], tasks: [{ ...scenario.tasks[0], ...details }] };
}
