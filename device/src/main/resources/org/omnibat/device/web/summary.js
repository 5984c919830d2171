// The state of the service, and the map's verdict, advice and figures.

import { byId, html, setText } from "./dom.js";
import { area, floorOutline } from "./geometry.js";
import { counted, directions, margin, nextGoal, STATES, VERDICTS } from "./words.js";

/** @import {RoomMap, Status} from "./types.js" */

/** A silent speaker has every ping rejected, all for one reason. */
const MOST_REJECTIONS_LISTED = 20;

/** @param {Status} status */
export function showState(status) {
  const { label, tone } = STATES[status.state];
  setText("state", label, `pill ${tone}`);
  showProblem(status.problem ?? "");
  byId("simulated").hidden = !status.simulated;
  document.body.classList.remove("offline");
}

/** @param {string} reason */
export function showOffline(reason) {
  setText("state", "Reconnecting", "pill bad");
  showProblem(reason);
  document.body.classList.add("offline");
}

/**
 * @param {RoomMap} map
 * @param {Status} status
 */
export function showSummary(map, status) {
  const { headline, meaning, tone } = VERDICTS[map.status];
  setText("verdict", headline, tone);
  setText("meaning", meaning);
  showAdvice(map);
  showRejections(map);
  const items = facts(map, status).map(([name, value]) => html("div", "", html("dt", "", name), html("dd", "", value)));
  byId("facts").replaceChildren(...items);
}

/** @param {string} problem */
function showProblem(problem) {
  setText("problem", problem);
  byId("problem").hidden = problem === "";
}

/** @param {RoomMap} map */
function showAdvice(map) {
  const robot = map.waypoints.at(-1);
  const goal = nextGoal(map);
  const way = goal?.go_to && robot ? html("strong", "", directions(robot, goal.go_to)) : "";
  const general = new Set([
    ...map.advice.filter(({ go_to: place }) => !place).map(({ text }) => text),
    ...map.ambiguities.map(({ remedy }) => remedy),
  ]);
  general.delete(goal?.text ?? "");
  const items = [...(goal ? [[goal.text, way]] : []), ...[...general].map((text) => [text])];
  byId("advice").replaceChildren(...items.map((parts) => html("li", "", ...parts)));
  byId("next").hidden = items.length === 0;
}

/** @param {RoomMap} map */
function showRejections({ rejected }) {
  const newest = rejected.slice(-MOST_REJECTIONS_LISTED).reverse();
  byId("rejected").hidden = rejected.length === 0;
  setText("rejected-count", `${counted(rejected.length, "ping")} not used`);
  byId("rejected-list").replaceChildren(...newest.map(({ id, reason }) => html("li", "", `${id}: ${reason}`)));
}

/**
 * @param {RoomMap} map
 * @param {Status} status
 */
function facts(map, status) {
  const robot = map.waypoints.at(-1);
  const floor = floorOutline(map);
  return [
    ["Pings", String(status.pings)],
    ["Walls", String(map.walls.length)],
    ["Position", robot ? margin(robot.sigma) : "Unknown"],
    ...(floor.length > 0 ? [["Floor", `${area(floor).toFixed(1)} m²`]] : []),
    ...(map.height === null ? [] : [["Height", `${map.height.toFixed(2)} m`]]),
    ["Calibrated", status.calibrated ? "Yes" : "No"],
  ];
}
