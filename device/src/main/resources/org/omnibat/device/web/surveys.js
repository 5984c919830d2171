// The stored surveys: each can be opened, downloaded and deleted.

import { explain, get, Refusal, send } from "./api.js";
import { button, byId, find, html, setText, showRows } from "./dom.js";
import { download } from "./downloads.js";
import { askToSwitch } from "./modes.js";
import { onShown, showEarlier, showLive, shown } from "./shown.js";
import { counted, dateAndTime, megabytes } from "./words.js";

/** @import {Shown, Status, Survey} from "./types.js" */

/** Sizes and statuses change without an event, but seldom matter sooner than this. */
const REFRESH_MS = 10_000;
const RETRY_MS = 2000;
const TIMEOUT_MS = 60_000;

/** The service is busy, or still mapping the survey. */
const ASK_AGAIN = [429, 503];

const STATUS_WORDS = {
  unique: "every room closed",
  partial: "not every room closed",
  ambiguous: "more than one plan fits",
  insufficient: "too little heard",
};

/** @type {Survey[]} */
let surveys = [];
/** What the list was fetched for. */
let basis = { survey: "", pings: 0, outdated: true };
let listings = 0;
let opening = new AbortController();

/** Gives the card's controls their jobs. */
export function startSurveys() {
  byId("back-to-live").addEventListener("click", goLive);
  byId("make-room").addEventListener("click", () => {
    refresh();
    byId("surveys-title").focus();
    byId("surveys").scrollIntoView();
  });
  onShown(showWhich);
  setInterval(() => {
    if (!document.hidden && basis.survey && (basis.outdated || surveys.some(({ status }) => status === null))) {
      refresh();
    }
  }, REFRESH_MS);
}

/** @param {Status} status */
export function followSurveys({ survey, pings, disk }) {
  const isAnother = basis.survey !== (survey ?? "none");
  basis = { survey: survey ?? "none", pings, outdated: basis.outdated || pings !== basis.pings };
  setText("disk", `${megabytes(disk.used_bytes)} of ${megabytes(disk.cap_bytes)} used`);
  if (isAnother) {
    refresh();
  }
}

/** Fetches the list. Of answers that cross, the newest request's counts. */
async function refresh() {
  const listing = ++listings;
  basis.outdated = false;
  try {
    const answer = await get("surveys", AbortSignal.timeout(TIMEOUT_MS));
    if (listing === listings) {
      surveys = answer.surveys;
      showRows(byId("survey-list"), surveys, row);
    }
  } catch {
    // An outage is reported by the event stream.
    basis.outdated = true;
  }
}

/** @param {Survey} survey */
function row(survey) {
  const { id, current, date, bytes, pings, status } = survey;
  const outcome = status ? STATUS_WORDS[status] : "not mapped yet";
  const facts = [dateAndTime(date), counted(pings, "ping"), megabytes(bytes), outcome].join(" · ");
  return {
    words: [html("strong", "", id), html("span", "good", current ? " recording" : ""), html("p", "quiet", facts)],
    buttons: [
      button("Open", id, () => (current ? goLive() : report(open(survey)))),
      button("Locate in", id, () => askToSwitch("locate", id, id, report)),
      button("Go on with", id, () => askToSwitch("extend", id, id, report)),
      button("Download", id, () => report(download(`api/${routeOf(survey)}/survey.zip`, `${id}.zip`))),
      button("Delete", id, () => confirmDeletion(survey)),
    ],
  };
}

/** @param {Survey} survey */
const routeOf = ({ id }) => `surveys/${encodeURIComponent(id)}`;

/** @param {Promise<string>} action resolves to what to tell the user */
function report(action) {
  action.then(
    (news) => setText("survey-notice", news, "quiet"),
    (failure) => setText("survey-notice", explain(failure), "bad"),
  );
}

/** Also gives up a survey that is still being opened. */
function goLive() {
  opening.abort();
  showLive();
  byId("room").scrollIntoView({ block: "nearest" });
}

/** @param {Survey} survey */
async function open(survey) {
  opening.abort();
  opening = new AbortController();
  const { signal } = opening;
  setText("survey-notice", `Opening ${survey.id}…`, "quiet");
  while (!signal.aborted) {
    try {
      showEarlier(survey, await get(`${routeOf(survey)}/map`, signal));
      byId("back-to-live").focus();
      break;
    } catch (failure) {
      if (failure instanceof Refusal && ASK_AGAIN.includes(failure.status)) {
        setText("survey-notice", `Opening ${survey.id}… ${failure.message}`, "quiet");
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      } else if (!signal.aborted) {
        throw failure;
      }
    }
  }
  return "";
}

/** @param {Shown} now */
function showWhich({ earlier }) {
  document.body.classList.toggle("earlier", earlier !== null);
  byId("earlier").hidden = earlier === null;
  setText("earlier-name", earlier ? `You are looking at ${earlier.id}, of ${dateAndTime(earlier.date)}.` : "");
}

/** @param {Survey} survey */
function confirmDeletion(survey) {
  const { id, current, bytes, pings } = survey;
  setText("delete-title", `Delete ${id}?`);
  setText(
    "delete-help",
    `Its ${counted(pings, "ping")} (${megabytes(bytes)}), its map and its rooms' names are deleted for good.` +
      (current ? " It is the survey being recorded, so a new one begins." : ""),
  );
  byId("delete-confirm").onclick = () => report(remove(survey));
  find("delete-dialog", HTMLDialogElement).showModal();
}

/** @param {Survey} survey */
async function remove(survey) {
  await send("DELETE", routeOf(survey)).finally(refresh);
  if (shown()?.earlier?.id === survey.id) {
    showLive();
  }
  byId("surveys-title").focus();
  return `Deleted ${survey.id}.`;
}
