// The state of the service, and the map's verdict, warnings, advice and figures.

import { byId, html, setText } from "./dom.js";
import { contains, enclosedArea } from "./geometry.js";
import { bareOutline, isTrusted, nextGoal } from "./plan.js";
import { SIGMAS, area, interval, length, roughArea, unit } from "./units.js";
import { counted, directions, roomName, STATES, verdict, whereabouts } from "./words.js";

/** @import {Location, RoomMap, Shown, Status, Warning} from "./types.js" */

/** A silent speaker has every ping rejected, all for one reason. */
const MOST_REJECTIONS_LISTED = 20;
const MODES = { mapping: "Mapping", extending: "Going on", locating: "Found" };

/** @param {Status} status */
export function showState(status) {
  const { label, tone } = STATES[status.state];
  setText("state", label, `pill ${tone}`);
  showProblem(status.problem ?? "");
  byId("simulated").hidden = !status.simulated;
  // On a phone the headline is out of sight, under the map.
  const lost = status.location?.lost;
  setText("mode", lost ? "Lost" : MODES[status.mode], lost ? "tag wary" : "tag");
  byId("mode").hidden = status.mode === "mapping";
  document.body.classList.toggle("locating", status.mode === "locating");
  document.body.classList.remove("offline");
}

/** @param {string} reason */
export function showOffline(reason) {
  setText("state", "Reconnecting", "pill bad");
  showProblem(reason);
  document.body.classList.add("offline");
}

/**
 * @param {Shown} shown
 * @param {Status} status
 */
export function showSummary(shown, status) {
  const { map, earlier } = shown;
  const { headline, meaning, tone } = (earlier ? undefined : whereabouts(status, map)) ?? verdict(map);
  setText("verdict", headline, tone);
  setText("meaning", meaning);
  showWarnings([...(earlier ? [] : (status.warnings ?? [])), ...map.warnings]);
  showAdvice(shown);
  showRejections(map);
  byId("facts").replaceChildren(
    ...facts(shown, status).map(([name, value]) => html("div", "", html("dt", "", name), html("dd", "", value))),
  );
}

/** @param {string} problem */
function showProblem(problem) {
  setText("problem", problem);
  byId("problem").hidden = problem === "";
}

/** @param {Warning[]} warnings */
function showWarnings(warnings) {
  const list = byId("warning-list");
  const items = warnings.map(({ kind, text }) => html("li", "", text, " ", html("code", "quiet", kind)));
  // A screen reader would repeat them all at every ping.
  if (list.textContent !== items.map((item) => item.textContent).join("")) {
    list.replaceChildren(...items);
  }
  byId("warnings").hidden = items.length === 0;
}

/** @param {Shown} shown */
function showAdvice({ map, earlier }) {
  const robot = earlier ? undefined : map.waypoints.at(-1);
  const goal = nextGoal(map);
  const way = goal?.go_to && robot ? html("strong", "", directions(robot, goal.go_to)) : "";
  const general = new Set([
    ...map.advice.filter(({ go_to: place }) => !place).map(({ text }) => text),
    ...map.ambiguities.map(({ remedy }) => remedy),
  ]);
  general.delete(goal?.text ?? "");
  const room = map.rooms.find(({ outline }) => goal?.go_to && contains(outline, goal.go_to));
  const where = room ? `${roomName(room)}: ` : "";
  const items = [...(goal ? [[where + goal.text, way]] : []), ...[...general].map((text) => [text])];
  byId("advice").replaceChildren(...items.map((parts) => html("li", "", ...parts)));
  byId("next").hidden = items.length === 0;
}

/** @param {RoomMap} map */
function showRejections({ rejected, thinned_from: whole }) {
  const newest = rejected.slice(-MOST_REJECTIONS_LISTED).reverse();
  byId("rejected").hidden = rejected.length === 0;
  setText("rejected-count", `${counted(whole?.rejected ?? rejected.length, "ping")} not used`);
  byId("rejected-list").replaceChildren(...newest.map(({ id, reason }) => html("li", "", `${id}: ${reason}`)));
}

/**
 * @param {Shown} shown
 * @param {Status} status
 */
function facts({ map, earlier }, status) {
  const located = !earlier && status.mode === "locating" ? status.location : null;
  const robot = located ? located.pose : map.waypoints.at(-1);
  const sigma = isTrusted(map) ? (robot?.sigma ?? null) : null;
  const floor = map.rooms.reduce((sum, room) => sum + room.area, enclosedArea(bareOutline(map)));
  const floorWords = map.rooms.every((room) => room.closed) ? area(floor) : `about ${roughArea(floor)}`;
  return [
    ["Pings", String((earlier ?? status).pings)],
    ["Walls", String(map.walls.length)],
    ...(floor > 0 ? [["Floor", floorWords]] : []),
    ...(map.height === null ? [] : [["Height", length(map.height)]]),
    ...(earlier ? [] : [["Position", sigma === null ? "Not sure" : `within ${interval(sigma)}`]]),
    ...(located ? poseFacts(located) : []),
    ...(earlier ? [] : [["Calibrated", status.calibrated ? "Yes" : "No"]]),
  ];
}

/** @param {Location} location */
function poseFacts({ pose, covariance }) {
  if (!pose || !covariance) {
    return [];
  }
  const degrees = (/** @type {number} */ radians) => (180 / Math.PI) * radians;
  const { metres, symbol } = unit();
  const place = ["At x, y", `${pose.position.map((value) => (value / metres).toFixed(2)).join(", ")} ${symbol}`];
  const margin = Math.ceil(degrees(SIGMAS * Math.sqrt(covariance[8])));
  return pose.yaw === null ? [place] : [place, ["Heading", `${Math.round(degrees(pose.yaw))}° ±${margin}°`]];
}
