// What the scenes have in common. A scene's robot and its task both have the scene's name.

/** @import {Service} from "./service.js" */

/**
 * @param {Service} service
 * @param {string} robot
 * @param {string} node
 */
export function register(service, robot, node, speedFactor = 1) {
  return service.send("PUT", `robots/${robot}`, { node, capacity: 4, speedFactor });
}

/**
 * Submits a task from the scene's store to its ward.
 * @param {Service} service
 * @param {string} scene
 */
export function submit(service, scene, id = scene) {
  return service.post("tasks", { id, pickup: `${scene}-store`, dropoff: `${scene}-ward` });
}

/**
 * Leaves the scene's robot at its store, with a load on board and a route to the ward.
 * @param {Service} service
 * @param {string} scene
 */
export async function carry(service, scene, speedFactor = 1) {
  await register(service, scene, `${scene}-store`, speedFactor);
  await submit(service, scene);
  await service.untilAnswer(`tasks/${scene}`, (task) => task.status === "assigned");
  await service.post(`tasks/${scene}/pickup`, { robot: scene });
}

/**
 * @param {Service} service
 * @param {string} robot
 * @param {string} node
 * @param {{edge?: string, batteryPercent?: number, sequence?: number}} details
 */
export function report(service, robot, node, details = {}) {
  return service.post(`robots/${robot}/position`, { node, ...details });
}
