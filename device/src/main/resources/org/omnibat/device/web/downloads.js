// Saves a file of the service's.

import { hasToken, request } from "./api.js";

/** Time for the browser to take a download over before its memory is freed. */
const HANDOVER_MS = 60_000;

/**
 * A plain link streams a large survey straight to disk, but cannot carry the token.
 * @param {string} path
 * @param {string} name
 * @returns {Promise<string>} what to tell the user
 */
export async function download(path, name) {
  const link = Object.assign(document.createElement("a"), { href: path, download: name });
  if (hasToken()) {
    link.href = URL.createObjectURL(await (await request(path)).blob());
    setTimeout(() => URL.revokeObjectURL(link.href), HANDOVER_MS);
  }
  link.click();
  return hasToken() ? `Downloaded ${name}.` : "";
}
