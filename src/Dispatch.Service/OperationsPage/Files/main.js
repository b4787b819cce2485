// The operations page starts here. It signs in, and then draws each new state: the header, the chosen view and the map.

/** @import {Site, State} from "./types.js" */
import { ApiError } from "./api.js";
import { showCharts } from "./charts.js";
import { badge, button, byId, html, note, show } from "./dom.js";
import { formatTime } from "./format.js";
import { robotList, taskList, zoneList } from "./lists.js";
import { keepPolling } from "./live.js";
import { SiteMap } from "./map.js";
import { isAdmin, isStaff, maySeeFleet, maySubmitTasks } from "./roles.js";
import { signIn, signOut } from "./session.js";
import { openCloseCorridorForm, openMapUploadForm, openNewZoneForm } from "./site-forms.js";
import { isAtRisk } from "./status.js";
import { openNewTaskForm } from "./task-forms.js";
import { openTaskListForm } from "./task-list-form.js";

/** @typedef {keyof typeof VIEWS} ViewName */

const LEGEND = "● a robot, with its load and battery (green: charging) · dots: its route · "
  + "□ a named place, or with a bolt a charger · red band: a zone, with its chance of being blocked";

// The charts are loaded when the user asks for them, and not with every state, so they keep an element of their own.
const charts = html("div");
const VIEWS = { Tasks: taskList, Robots: robotList, Zones: zoneList, Charts: () => [charts] };

/** @type {ViewName} */
let chosenView = "Tasks";
/** @type {State} */
let state;
/** @type {SiteMap | undefined} */
let map;
let lastAnswerAt = Date.now();

await signIn((role) => keepPolling(role, onState, onFailure));

/** @param {State} latest */
function onState(latest) {
  state = latest;
  lastAnswerAt = Date.now();
  byId("stale").hidden = true;
  byId("main").hidden = false;
  render();
}

/** @param {unknown} failure */
function onFailure(failure) {
  const keyIsNoLongerValid = failure instanceof ApiError && failure.status === 401;
  if (keyIsNoLongerValid) {
    signOut();
  }
  show(byId("stale"), `Out of date: the service has not answered since ${formatTime(lastAnswerAt)}. The page keeps trying.`);
  byId("stale").hidden = false;
}

/** @param {ViewName} name */
function chooseView(name) {
  chosenView = name;
  if (name === "Charts") {
    void showCharts(charts);
  }
  render();
}

function render() {
  byId("site-name").textContent = state.site.name;
  renderSummary();
  renderActions();
  renderView();
  renderMap();
}

function renderSummary() {
  const { role, tasks, robots, alerts } = state;
  const lateCount = tasks.filter((task) => task.late).length;
  const atRiskCount = tasks.filter(isAtRisk).length;
  const workingCount = robots.filter((robot) => robot.online && !robot.outOfService).length;
  show(
    byId("summary"),
    badge(`${lateCount} late`, lateCount > 0 ? "bad" : ""),
    badge(`${atRiskCount} at risk`, atRiskCount > 0 ? "warn" : ""),
    badge(`${tasks.length} open`),
    alerts.length > 0 && badge(`Alerts: ${alerts.length}`, "bad"),
    maySeeFleet(role) && badge(`${workingCount} of ${robots.length} robots`),
  );
}

function renderActions() {
  // A button outlives the state that it was drawn for, so each reads the site only when it is pressed.
  const { role } = state;
  show(
    byId("actions"),
    maySubmitTasks(role) && button("New task", () => openNewTaskForm(state.site), { class: "primary" }),
    maySubmitTasks(role) && button("Task list", openTaskListForm),
    isStaff(role) && button("Close a corridor", () => openCloseCorridorForm(state.site)),
    isAdmin(role) && button("New zone", () => openNewZoneForm(state.site)),
    isAdmin(role) && button("Upload a map", openMapUploadForm),
    button("Sign out", signOut),
  );
}

function renderView() {
  const names = /** @type {ViewName[]} */ (maySeeFleet(state.role) ? Object.keys(VIEWS) : ["Tasks"]);
  const tabs = names.map((name) => button(name, () => chooseView(name), { "aria-pressed": String(name === chosenView) }));
  show(byId("views"), ...tabs);

  const chartsAreShown = chosenView === "Charts" && charts.isConnected;
  if (!chartsAreShown) {
    show(byId("view"), ...VIEWS[chosenView](state));
  }
}

function renderMap() {
  // A reconnection fetches the same site again. The map is then kept, so that it stays where the user has put it.
  if (!map || !isSameSite(map.site, state.site)) {
    map = new SiteMap(state.site);
    byId("map-pane").replaceChildren(map.element, note(LEGEND));
  }

  // Holding the very same object makes the next comparison cheap.
  map.site = state.site;
  map.update(state);
}

/**
 * @param {Site} a
 * @param {Site} b
 */
function isSameSite(a, b) {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}
