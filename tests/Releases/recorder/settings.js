/** @import {Release} from "./release.js" */
import assert from "node:assert/strict";

/** The settings that refuse the value "?". Add a release's new settings here or to FREE_TEXT before recording it. */
const CHECKED = [
  "LogFormat", "RobotTimeoutSeconds", "StallSeconds", "RollingPeriodSeconds", "PlanningBudgetSeconds", "LoadSeconds", "UnloadSeconds",
  "Policy", "Estimator", "MaxTasksPerRobot", "SearchIterationsPerTask", "IdleRepositioning", "IdleScouting", "BlockageMemory",
  "BatchMaxTripSize", "BatchMaxTripsPerRobot", "BatchMaxWork", "BatchTimeLimitSeconds",
  "WebhookTimeoutSeconds", "KeepTasksDays", "KeepEventsDays", "KeepObservationsDays", "KeepAlertsDays",
  "Battery__ReservePercent", "Battery__TopUpBelowPercent", "Battery__FullPercent", "Battery__MostChargingShare",
  "Battery__DrivingPercentPerHour", "Battery__StandingPercentPerHour", "Battery__ChargingPercentPerHour",
  "Limits__BodyBytes", "Limits__SiteBytes", "Limits__Nesting", "Limits__SiteNodes", "Limits__SiteEdges", "Limits__SiteZones",
  "Limits__OpenTasks", "Limits__Robots", "Limits__RequestsPerSecond", "Limits__WaitingWrites",
  "Oidc__Authority", "Oidc__Audience",
  "Vda5050__Broker", "Vda5050__BaseEdges", "Vda5050__DeviationMetres", "Vda5050__BlockedAfterSeconds", "Vda5050__RetrySeconds",
  "Vda5050__MapIds", "Vda5050__KeyFile",
];

/** The settings that take any text. */
const FREE_TEXT = [
  "Oidc__NameClaim", "Oidc__RoleClaim", "Oidc__AdminValues", "Oidc__StaffValues", "Oidc__ViewerValues",
  "Vda5050__Username", "Vda5050__Password", "Vda5050__ClientId", "Vda5050__BlockedErrorTypes",
];

/**
 * Other settings that are refused: for a value of their own, or for a rule between two of them.
 * @type {Record<string, string>[]}
 */
const OTHER_FAULTS = [
  { Dispatch__AdminKey: "clé" },
  { Dispatch__Battery__ReservePercent: "50", Dispatch__Battery__FullPercent: "52" },
  { Dispatch__Vda5050__InterfaceName: "a/b" },
  { Dispatch__Vda5050__CaFile: "/absent.pem" },
  { Dispatch__Vda5050__CertificateFile: "/absent.pem" },
  { ConnectionStrings__Dispatch: "?" },
  { OTEL_EXPORTER_OTLP_ENDPOINT: "?" },
];

/**
 * Records how the release refuses a bad value of each setting. A message states the setting's range or its choices.
 * @param {Release} release
 */
export function recordSettings(release) {
  const badValues = CHECKED.map((name) => ({ [`Dispatch__${name}`]: "?" }));
  const refused = [...badValues, ...OTHER_FAULTS].map((settings) => ({ settings, faults: faultsOf(release, settings) }));
  const freeText = FREE_TEXT.map((name) => `Dispatch__${name}`);
  release.saveJson("settings.json", { refused, freeText });
}

/**
 * @param {Release} release
 * @param {Record<string, string>} settings
 */
function faultsOf(release, settings) {
  const { failed, errors } = release.run(["serve", "--urls", "http://127.0.0.1:0"], settings);
  assert(failed, `${JSON.stringify(settings)} was not refused.`);

  // What follows "PEM" is the runtime's message, which differs between systems.
  const lines = errors.trimEnd().split("\n");
  return lines.map((line) => line.replace(/^dispatch: /, "").replace(/(?<=as PEM):.*/, ""));
}
