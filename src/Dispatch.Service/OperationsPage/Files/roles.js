// What the page offers to each role. These are only for show: the service decides what is allowed.

/** @param {string} role */
export const isAdmin = (role) => role === "admin";

/** @param {string} role */
export const isStaff = (role) => isAdmin(role) || role === "staff";

/** @param {string} role */
export const maySubmitTasks = (role) => isStaff(role) || role === "ward";

/** @param {string} role */
export const mayUsePage = (role) => maySubmitTasks(role) || role === "viewer";

/**
 * A ward sees tasks only, and no robots, routes, zones or alerts.
 * @param {string} role
 */
export const maySeeFleet = (role) => role !== "ward";
