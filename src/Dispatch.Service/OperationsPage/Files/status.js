// Judges how tasks, robots and zones are doing, so that the map, the lists and the summary agree.

/** @import {Robot, Task, Zone} from "./types.js" */

/** A task with a lower chance of being on time is at risk. */
export const MIN_SAFE_CHANCE = 0.8;

const MIN_CHANCE_OF_LIKELY_BLOCKAGE = 0.5;

/**
 * A task with no forecast counts as safe.
 * @param {Task} task
 */
export function onTimeChance(task) {
  return task.onTimeProbability ?? 1;
}

/** @param {Task} task */
export function isAtRisk(task) {
  return !task.late && onTimeChance(task) < MIN_SAFE_CHANCE;
}

/** @param {Zone} zone */
export function isLikelyBlocked(zone) {
  return zone.blockedProbability >= MIN_CHANCE_OF_LIKELY_BLOCKAGE;
}

/**
 * The most serious thing that keeps a robot from working, or an empty string if nothing does.
 * @param {Robot} robot
 */
export function troubleOf(robot) {
  if (robot.outOfService) {
    return "out of service";
  }
  if (!robot.online) {
    return "offline";
  }
  if (robot.fault) {
    return "fault";
  }
  if (robot.stalled) {
    return "stalled";
  }
  if (robot.state === "waiting") {
    return "waiting";
  }
  return "";
}
