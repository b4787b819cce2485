// The parts of the API's answers that the page uses.

/**
 * @typedef {{x: number, y: number}} Point
 * @typedef {{id: string, floor: string, x: number, y: number, tags: string[]}} Place
 * @typedef {{id: string, from: string, to: string}} Edge
 * @typedef {{name: string, nodes: Place[], edges: Edge[], zones: {id: string, edges: string[]}[]}} Site
 * @typedef {{id: string, node: string, edge: ?string, online: boolean, outOfService: boolean, stalled: boolean, state: string,
 *   load: number, capacity: number, batteryPercent: ?number, charger: ?string, charging: boolean, fault: ?string}} Robot
 * @typedef {{robot: string, steps: {node: string}[]}} Route
 * @typedef {{id: string, edges: string[], blockedProbability: number, forecastWaitSeconds: number, lastSeenAt: ?string,
 *   lastSeenBlocked: ?boolean, closedUntil: ?string, sensor: ?{state: string}}} Zone
 * @typedef {{id: string, status: string, pickup: string, dropoff: string, priority: string, robot: ?string, eta: ?string,
 *   readyAt: ?string, deadline: string, late: boolean, onTimeProbability: ?number,
 *   waiting: ?{reason: string, message: string}, assignment: ?{message: string}}} Task
 * @typedef {{id: number, message: string, raisedAt: string, acknowledgedBy: ?string}} Alert
 * @typedef {{tasks: Task[], robots: Robot[], routes: Route[], zones: Zone[], alerts: Alert[]}} Fleet
 * @typedef {Fleet & {site: Site, role: string}} State
 */

export {};
