/** @import {State} from "./types.js" */
import { Refusal, get } from "./api.js";
import { showCharts } from "./charts.js";
import { ask, field } from "./dialog.js";
import { badge, button, byId, html, note, show } from "./dom.js";
import { time } from "./format.js";
import { isAtRisk, robotList, taskList, zoneList } from "./lists.js";
import { follow } from "./live.js";
import { SiteMap } from "./map.js";
import { isStaff, maySubmit, mayWatch } from "./roles.js";
import { closeCorridor, newZone, uploadMap } from "./site-forms.js";
import { newTask, uploadTasks } from "./task-forms.js";

const LEGEND = "● a robot, with its load and battery (green: charging) · dots: its route · "
  + "□ a named place, or with a bolt a charger · red band: a zone, with its chance of being blocked";
const charts = html("div");
const views = { Tasks: taskList, Robots: robotList, Zones: zoneList, Charts: () => [charts] };

/** @type {keyof views} */
let view = "Tasks";
/** @type {State} */
let state;
/** @type {SiteMap | undefined} */
let map;
let freshAt = Date.now();

function signOut() {
  sessionStorage.removeItem("key");
  location.reload();
}

/** @param {keyof views} name */
function openView(name) {
  view = name;
  if (name === "Charts") void showCharts(charts);
  render();
}

function render() {
  const { role, tasks, robots, alerts, site } = state;
  const [late, atRisk] = [tasks.filter((task) => task.late).length, tasks.filter(isAtRisk).length];
  const names = /** @type {(keyof views)[]} */ (role === "ward" ? ["Tasks"] : Object.keys(views));
  byId("site-name").textContent = site.name;
  show(byId("summary"),
    badge(`${late} late`, late ? "bad" : ""), badge(`${atRisk} at risk`, atRisk ? "warn" : ""), badge(`${tasks.length} open`),
    alerts.length > 0 && badge(`Alerts: ${alerts.length}`, "bad"),
    role !== "ward" && badge(`${robots.filter((robot) => robot.online && !robot.outOfService).length} of ${robots.length} robots`));
  show(byId("actions"),
    maySubmit(role) && button("New task", () => newTask(state), { class: "primary" }),
    maySubmit(role) && button("Task list", uploadTasks),
    isStaff(role) && button("Close a corridor", () => closeCorridor(state)),
    role === "admin" && button("New zone", () => newZone(state)),
    role === "admin" && button("Upload a map", uploadMap),
    button("Sign out", signOut));
  show(byId("views"), ...names.map((name) => button(name, () => openView(name), { "aria-pressed": String(name === view) })));
  if (view !== "Charts" || !charts.isConnected) show(byId("view"), ...views[view](state));

  // A reconnection reads the site again, and the map is to stay where the user has put it.
  if (!map || (map.site !== site && JSON.stringify(map.site) !== JSON.stringify(site))) {
    map = new SiteMap(site);
    byId("map-pane").replaceChildren(map.element, note(LEGEND));
  }
  map.site = site;
  map.update(state);
}

/** @param {State} latest */
function onState(latest) {
  [state, freshAt, byId("stale").hidden, byId("main").hidden] = [latest, Date.now(), true, false];
  render();
}

/** @param {unknown} failure */
function onFailure(failure) {
  if (failure instanceof Refusal && failure.status === 401) signOut();
  show(byId("stale"), `Out of date: the service has not answered since ${time(freshAt)}. The page keeps trying.`);
  byId("stale").hidden = false;
}

async function signIn() {
  const { role } = await get("me");
  if (!mayWatch(role)) throw new Error(`A ${role}'s key cannot use this page.`);
  void follow(role, onState, onFailure);
}

// A key in the link's fragment never reaches a server, and is taken out of the address bar at once.
const linked = new URLSearchParams(location.hash.slice(1)).get("key");
if (linked) {
  sessionStorage.setItem("key", linked);
  history.replaceState(null, "", location.pathname);
}

await (sessionStorage.getItem("key") ? signIn() : Promise.reject(new Error("No key"))).catch(() => ask(
  "Sign in",
  [field("Key", "key", { type: "password", required: true })],
  {
    "Sign in"(form) {
      sessionStorage.setItem("key", String(form.get("key")).trim());
      return signIn();
    },
  },
  false));
