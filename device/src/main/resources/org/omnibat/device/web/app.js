// Starts the page: every view follows from the service's latest status and map.

import { explain } from "./api.js";
import { showCalibrationProgress, startCalibration } from "./calibration.js";
import { stayConnected } from "./connection.js";
import { startControls, updateControls } from "./controls.js";
import { notePing, refreshEchoes } from "./echo-feed.js";
import { showMap } from "./map-view.js";
import { showOffline, showState, showSummary } from "./summary.js";

/** @import {RoomMap, Status} from "./types.js" */

/** @type {Status | undefined} */
let status;
/** @type {RoomMap | undefined} */
let map;

/** @param {Status} latest */
function onStatus(latest) {
  status = latest;
  showState(status);
  updateControls(status);
}

/** @param {RoomMap} latest */
function onMap(latest) {
  map = latest;
  showMap(map);
  refreshEchoes(map, status?.survey ?? "");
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
  if (map && status) {
    showSummary(map, status);
  }
}

/** @param {unknown} failure */
function onLost(failure) {
  showOffline(explain(failure));
  updateControls(null);
}

startControls();
startCalibration();
stayConnected(onEvent, onLost);
