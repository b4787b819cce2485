// What the page offers. The service decides what is allowed.

/** @param {string} role */
export const isStaff = (role) => role === "admin" || role === "staff";

/** @param {string} role */
export const maySubmit = (role) => isStaff(role) || role === "ward";

/** @param {string} role */
export const mayWatch = (role) => maySubmit(role) || role === "viewer";
