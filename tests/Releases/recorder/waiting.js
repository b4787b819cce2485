import { setTimeout as sleep } from "node:timers/promises";

const MAX_WAIT_MILLISECONDS = 90_000;
const PAUSE_MILLISECONDS = 100;

/**
 * @param {string} goal What is waited for, to tell if it never happens.
 * @param {() => unknown} isReached
 */
export async function until(goal, isReached) {
  const deadline = Date.now() + MAX_WAIT_MILLISECONDS;
  while (!(await isReached())) {
    if (Date.now() > deadline) {
      throw new Error(`Gave up waiting until ${goal}.`);
    }
    await sleep(PAUSE_MILLISECONDS);
  }
}

/** @param {number} seconds */
export function secondsFromNow(seconds) {
  return new Date(Date.now() + seconds * 1000).toISOString();
}
