// The buttons that command the service, and the downloads.

import { explain, hasToken, post, request } from "./api.js";
import { byId, find, setText } from "./dom.js";
import { counted } from "./words.js";

/** @import {Ping, Status} from "./types.js" */

/** Time for the browser to take a download over before its memory is freed. */
const DOWNLOAD_HANDOVER_MS = 60_000;

let paused = false;

/** Gives each control its job. */
export function startControls() {
  byId("ping").addEventListener("click", () => report(ping()));
  byId("pause").addEventListener("click", () => report(post(paused ? "resume" : "pause").then(() => "")));
  byId("new-survey").addEventListener("click", () => find("survey-dialog", HTMLDialogElement).showModal());
  byId("survey-confirm").addEventListener("click", () => report(post("survey").then(() => "A new survey has begun.")));
  for (const link of byId("downloads").querySelectorAll("a")) {
    link.addEventListener("click", (click) => {
      // A plain link streams a large survey straight to disk, but cannot carry the token.
      if (hasToken()) {
        click.preventDefault();
        report(download(link));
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
    byId("download-solid").hidden = status.dimension !== 3;
  }
}

/** @param {Promise<string>} action resolves to what to tell the user */
function report(action) {
  setText("notice", "");
  action.then(
    (news) => setText("notice", news, "quiet"),
    (failure) => setText("notice", explain(failure), "bad"),
  );
}

/** Pings once, and says how it went. */
async function ping() {
  /** @type {Ping} */
  const { id, usable, problem, echoes } = await post("ping");
  return usable ? `${id} heard ${counted(echoes.length, "echo", "echoes")}.` : `${id} was not used: ${problem}`;
}

/** @param {HTMLAnchorElement} link */
async function download(link) {
  const copy = document.createElement("a");
  copy.href = URL.createObjectURL(await (await request(link.href)).blob());
  copy.download = link.download;
  copy.click();
  setTimeout(() => URL.revokeObjectURL(copy.href), DOWNLOAD_HANDOVER_MS);
  return `Downloaded ${link.download}.`;
}
