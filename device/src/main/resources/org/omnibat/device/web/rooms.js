// The list of rooms with their figures, and the dialog that names one.

import { explain, send } from "./api.js";
import { byId, button, find, html, setText, showRows } from "./dom.js";
import { contains } from "./geometry.js";
import { placeLabel } from "./label-place.js";
import { setRoomNames, shown } from "./shown.js";
import { fullFigures, roomName } from "./words.js";

/** @import {Point, Room, RoomMap} from "./types.js" */

const dialog = find("name-dialog", HTMLDialogElement);
const input = find("room-name", HTMLInputElement);

/**
 * The room being named, by a place in it: a live map may give it another id while someone types.
 * @type {{key: string, place: Point} | undefined}
 */
let naming;

/** Gives the dialog's controls their jobs. */
export function startRooms() {
  byId("name-cancel").addEventListener("click", () => dialog.close());
  byId("name-form").addEventListener("submit", (submission) => {
    submission.preventDefault();
    saveName().catch((failure) => setText("name-refused", explain(failure)));
  });
}

/** @param {RoomMap} map */
export function showRooms(map) {
  byId("rooms").hidden = map.rooms.length === 0;
  showRows(byId("room-list"), map.rooms, (room) => {
    const { size, area } = fullFigures(room, map);
    return {
      words: [
        html("strong", "", roomName(room)),
        html("span", "quiet", `${room.name ? ` ${room.id}` : ""}${room.closed ? "" : " · not closed"}`),
        html("p", "quiet", ...size.split(/ (?=×)/).flatMap((side) => [figure(side), " "]), figure(area, "area")),
      ],
      buttons: [button(room.name ? "Rename" : "Name", roomName(room), () => askForName(room))],
    };
  });
}

/**
 * A figure is not broken from its ± at the end of a line.
 * @type {(words: string, kind?: string) => HTMLElement}
 */
const figure = (words, kind = "") => html("span", `figure ${kind}`, words);

/** @param {Room} room */
function askForName(room) {
  const outline = room.outline.map((corner) => corner.slice(0, 2));
  // As for a label 2 m across, which keeps it clear of walls that may still move.
  naming = { key: shown()?.key ?? "", place: placeLabel(outline, [2, 2]).centre };
  setText("name-title", `Name room ${room.id}`);
  setText("name-refused", "");
  input.value = room.name ?? "";
  dialog.showModal();
  input.select();
}

/** The dialog stays open, with what was typed, unless the name is stored. */
async function saveName() {
  const now = shown();
  const place = naming && naming.key === now?.key ? naming.place : undefined;
  const room = place && now?.map.rooms.find(({ outline }) => contains(outline, place));
  if (!now || !room) {
    setText("name-refused", "That room is no longer in the map.");
    return;
  }
  const survey = encodeURIComponent(now.earlier?.id ?? "current");
  const route = `surveys/${survey}/rooms/${encodeURIComponent(room.id)}`;
  const { names } = await send("PUT", route, { name: input.value.trim() });
  setRoomNames(now.key, names);
  dialog.close();
}
