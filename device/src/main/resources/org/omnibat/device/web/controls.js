// The buttons that command the service, and the downloads.

import { explain, hasToken, post, Refusal } from "./api.js";
import { byId, find, setText } from "./dom.js";
import { download } from "./downloads.js";
import { showModes, startModes } from "./modes.js";
import { counted } from "./words.js";

/** @import {Ping, Status} from "./types.js" */

const NO_ROOM = 507;

/** A ping needs some room of its own, so the service stops a little short of its cap. */
const FULL_SHARE = 0.9;

let paused = false;
let disk = { used_bytes: 0, cap_bytes: Infinity };
let wasRefusedRoom = false;

/** Gives each control its job. */
export function startControls() {
  byId("ping").addEventListener("click", () => report(ping()));
  byId("pause").addEventListener("click", () => report(post(paused ? "resume" : "pause").then(() => "")));
  byId("new-survey").addEventListener("click", () => find("survey-dialog", HTMLDialogElement).showModal());
  byId("survey-confirm").addEventListener("click", () => report(post("survey").then(() => "A new survey has begun.")));
  startModes(report);
  for (const link of byId("downloads").querySelectorAll("a")) {
    link.addEventListener("click", (click) => {
      if (hasToken()) {
        click.preventDefault();
        report(download(link.href, link.download));
      }
    });
  }
}

/** @param {Status | null} status null while the service is out of reach */
export function updateControls(status) {
  find("actions", HTMLFieldSetElement).disabled = status === null;
  if (status) {
    paused = status.state === "paused";
    setText("pause", paused ? "Resume" : "Pause");
    // Only dimmed: it keeps the keyboard's focus, and pressing it brings the service's reason.
    byId("ping").setAttribute("aria-disabled", String(status.state !== "ready"));
    showModes(status);
    byId("download-survey").hidden = status.survey === null;
    byId("download-solid").hidden = status.dimension !== 3;
    if (wasRefusedRoom && status.disk.used_bytes < disk.used_bytes) {
      wasRefusedRoom = false;
      setText("notice", "There is more room now.", "quiet");
    }
    disk = status.disk;
    offerRoom();
  }
}

/** @param {Promise<string>} action resolves to what to tell the user */
function report(action) {
  setText("notice", "");
  wasRefusedRoom = false;
  action
    .then(
      (news) => setText("notice", news, "quiet"),
      (failure) => {
        setText("notice", explain(failure), "bad");
        wasRefusedRoom = failure instanceof Refusal && failure.status === NO_ROOM;
      },
    )
    .then(offerRoom);
}

/** Shows the way to the surveys that could be deleted. */
function offerRoom() {
  byId("make-room").hidden = !wasRefusedRoom && disk.used_bytes < FULL_SHARE * disk.cap_bytes;
}

/** Pings once, and says how it went. */
async function ping() {
  /** @type {Ping} */
  const { id, usable, problem, echoes } = await post("ping");
  return usable ? `${id} heard ${counted(echoes.length, "echo", "echoes")}.` : `${id} was not used: ${problem}`;
}
