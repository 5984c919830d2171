// Switches the service to locating in a saved map, or to going on with one, after asking.

/** @import {Status} from "./types.js" */

import { post } from "./api.js";
import { byId, find, setText } from "./dom.js";
import { showLive } from "./shown.js";

const WORDS = {
  locate: {
    question: "Locate in",
    help: "The robot looks for itself in that map, which stays as it is.",
  },
  extend: {
    question: "Go on with",
    help: "A new survey begins with a copy of that map. Once the robot is found, it adds the rooms that are new.",
  },
};

/** @type {Status | undefined} */
let status;

/** @param {(action: Promise<string>) => void} report tells the user how it went */
export function startModes(report) {
  byId("locate").addEventListener("click", () => askToSwitch("locate", "setting", status?.locate_map ?? "", report));
  byId("extend").addEventListener("click", () => askToSwitch("extend", "current", status?.location?.map ?? "", report));
}

/** @param {Status} latest */
export function showModes(latest) {
  status = latest;
  const located = status.mode === "locating" ? status.location?.map : undefined;
  setText("locate", `Locate in ${status.locate_map}`);
  byId("locate").hidden = !status.locate_map || status.locate_map === located;
  byId("extend").hidden = !located;
}

/**
 * @param {keyof typeof WORDS} route
 * @param {string} map as the route takes it
 * @param {string} name as people know it
 * @param {(action: Promise<string>) => void} report
 */
export function askToSwitch(route, map, name, report) {
  const { question, help } = WORDS[route];
  setText("switch-title", `${question} ${name}?`);
  setText("switch-help", help + (status?.survey ? " The present survey ends, and stays under Surveys." : ""));
  const change = async () => {
    await post(route, { map });
    showLive();
    byId("room").scrollIntoView({ block: "nearest" });
    // The headline says what the robot does now, and stays true.
    return "";
  };
  byId("switch-confirm").onclick = () => report(change());
  find("switch-dialog", HTMLDialogElement).showModal();
}
