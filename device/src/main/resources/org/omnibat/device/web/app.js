// Starts the page: every view follows from the service's latest status, and from the map that is shown.

import { explain } from "./api.js";
import { showCalibrationProgress, startCalibration } from "./calibration.js";
import { stayConnected } from "./connection.js";
import { startControls, updateControls } from "./controls.js";
import { notePing, refreshEchoes } from "./echo-feed.js";
import { offerHint, startHint } from "./hint.js";
import { showLocation, showMap, startMapView } from "./map-view.js";
import { showRooms, startRooms } from "./rooms.js";
import { startRuler } from "./ruler.js";
import { onShown, reshow, setLive, shown } from "./shown.js";
import { showOffline, showState, showSummary } from "./summary.js";
import { followSurveys, startSurveys } from "./surveys.js";
import { onUnitsChange } from "./units.js";

/** @import {RoomMap, Status} from "./types.js" */

const ECHOES_MS = 1000;

/** @type {Status | undefined} */
let status;
/** @type {{plan: RoomMap, key: string, since: number, refreshed: number} | undefined} */
let located;

/** @param {Status} latest */
function onStatus(latest) {
  status = latest;
  showState(status);
  updateControls(status);
  followSurveys(status);
  offerHint(status);
  showLocation(status.mode === "locating" ? status.location : null);
  refreshWhileLocating();
  summarise();
}

/** @param {RoomMap} map */
function onMap(map) {
  const locating = status?.mode === "locating";
  // The path of the survey that made a saved map, and what that survey lacked, say nothing of the robot now.
  const plan = locating ? { ...map, waypoints: [], rejected: [], advice: [], warnings: [] } : map;
  const key = locating ? `locating in ${status?.location?.map}` : (status?.survey ?? "");
  located = locating ? { plan, key, since: performance.now(), refreshed: performance.now() } : undefined;
  setLive(plan, key);
  refreshEchoes(plan, `${key} ${located?.since}`);
}

/** A saved map sends no events, which in mapping set the pace of the echoes' pictures. */
function refreshWhileLocating() {
  if (located && (performance.now() - located.refreshed > ECHOES_MS || status?.trigger !== "interval")) {
    located.refreshed = performance.now();
    refreshEchoes(located.plan, `${located.key} ${located.since}`);
  }
}

/** The summary draws on both the status and the map. */
function summarise() {
  const now = shown();
  if (now && status) {
    showSummary(now, status);
  }
}

/**
 * @param {string} name
 * @param {string} data
 */
function onEvent(name, data) {
  if (name === "status") {
    onStatus(JSON.parse(data));
  } else if (name === "map") {
    onMap(JSON.parse(data));
  } else if (name === "ping") {
    notePing(JSON.parse(data));
  } else if (name === "calibration") {
    showCalibrationProgress(JSON.parse(data));
  }
}

/** @param {unknown} failure */
function onLost(failure) {
  showOffline(explain(failure));
  updateControls(null);
}

onShown((now) => {
  showMap(now);
  showRooms(now.map);
  summarise();
});
onUnitsChange(reshow);
startMapView();
startRuler();
startHint();
startRooms();
startSurveys();
startControls();
startCalibration();
stayConnected(onEvent, onLost);
