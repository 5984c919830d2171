// Follows the service's event stream for as long as the page is in view.

import { hasToken, Refusal, request, useToken } from "./api.js";
import { byId, find } from "./dom.js";
import { eventParser } from "./event-parser.js";

/** The service sends a keep-alive every 5 s. A robot that drives out of Wi-Fi range closes nothing; it falls silent. */
const SILENCE_MS = 12_000;
const RETRY_MS = 1500;
const UNAUTHORISED = 401;
const HIDDEN = Symbol("the tab was hidden");

/**
 * Never returns: it reconnects after any failure, and asks for the token when the service wants one. A hidden tab
 * gives its stream up, because a browser has only six connections to a server for all its tabs together.
 * @param {(name: string, data: string) => void} onEvent
 * @param {(failure: unknown) => void} onLost
 */
export async function stayConnected(onEvent, onLost) {
  for (;;) {
    await inView();
    const failure = await readEvents(onEvent).catch((thrown) => thrown);
    if (failure === HIDDEN) {
      continue;
    }
    onLost(failure);
    if (failure instanceof Refusal && failure.status === UNAUTHORISED) {
      useToken(await askForToken());
    } else {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

/** Returns once the tab is shown. */
async function inView() {
  while (document.hidden) {
    await new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
  }
}

/** @param {(name: string, data: string) => void} onEvent */
async function readEvents(onEvent) {
  const stream = new AbortController();
  const watch = () => setTimeout(() => stream.abort(), SILENCE_MS);
  let watchdog = watch();
  document.addEventListener("visibilitychange", () => stream.abort(HIDDEN), { signal: stream.signal });
  try {
    const response = await request("api/events", { signal: stream.signal });
    const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    const parse = eventParser(onEvent);
    for (let chunk = await reader?.read(); chunk?.value !== undefined; chunk = await reader?.read()) {
      clearTimeout(watchdog);
      watchdog = watch();
      parse(chunk.value);
    }
  } catch (failure) {
    throw stream.signal.reason === HIDDEN ? HIDDEN : failure;
  } finally {
    clearTimeout(watchdog);
    stream.abort();
  }
}

/** @returns {Promise<string>} */
async function askForToken() {
  const dialog = find("token-dialog", HTMLDialogElement);
  const input = find("token", HTMLInputElement);
  byId("token-refused").hidden = !hasToken();
  input.value = "";
  // Nothing works without it, so a dialog that is dismissed comes back.
  while (input.value === "" || !input.validity.valid) {
    dialog.showModal();
    await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  }
  return input.value.trim();
}
