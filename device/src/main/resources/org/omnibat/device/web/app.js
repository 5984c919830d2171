// Starts the page: every view follows from the service's latest status, and from the map that is shown.

import { explain } from "./api.js";
import { showCalibrationProgress, startCalibration } from "./calibration.js";
import { stayConnected } from "./connection.js";
import { startControls, updateControls } from "./controls.js";
import { notePing, refreshEchoes } from "./echo-feed.js";
import { showMap, startMapView } from "./map-view.js";
import { showRooms, startRooms } from "./rooms.js";
import { startRuler } from "./ruler.js";
import { onShown, reshow, setLive, shown } from "./shown.js";
import { showOffline, showState, showSummary } from "./summary.js";
import { followSurveys, startSurveys } from "./surveys.js";
import { onUnitsChange } from "./units.js";

/** @import {RoomMap, Status} from "./types.js" */

/** @type {Status | undefined} */
let status;

/** @param {Status} latest */
function onStatus(latest) {
  status = latest;
  showState(status);
  updateControls(status);
  followSurveys(status);
  summarise();
}

/** @param {RoomMap} map */
function onMap(map) {
  setLive(map, status?.survey ?? "");
  refreshEchoes(map, status?.survey ?? "");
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
startRooms();
startSurveys();
startControls();
startCalibration();
stayConnected(onEvent, onLost);
