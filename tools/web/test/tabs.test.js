// Many tabs of one browser, which share its six connections to the service.

import { after, before, it } from "node:test";
import { launchBrowser } from "./browser.js";
import { PATIENCE_MS, Service } from "./service.js";

/** @import {Browser, Page} from "playwright-core" */

const TABS = 8;

/** @type {Service} */
let service;
/** @type {Browser} */
let browser;
before(async () => {
  service = await Service.start({ settings: ["trigger.mode = 'request'"] });
  browser = await launchBrowser();
});
after(() => Promise.all([browser?.close(), service?.discard()]));

it("leaves hidden tabs no connection, and reconnects one that is shown again", async () => {
  const tabs = await browser.newContext();
  tabs.setDefaultTimeout(PATIENCE_MS / 6);
  for (let opened = 0; opened < TABS; opened++) {
    const tab = await tabs.newPage();
    await Promise.all([tab.waitForResponse("**/api/events"), tab.goto(service.url)]);
    await setHidden(tab, true);
  }
  const [first] = tabs.pages();
  const reconnected = first.waitForResponse((answer) => answer.url().endsWith("/events") && answer.ok());
  await Promise.all([reconnected, setHidden(first, false)]);
});

/**
 * A headless browser shows all its tabs at once, so the page is told what a real one would tell it.
 * @param {Page} tab
 * @param {boolean} hidden
 */
function setHidden(tab, hidden) {
  return tab.evaluate((value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  }, hidden);
}
