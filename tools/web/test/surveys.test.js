// Earlier surveys and the storage cap, against the real service. Each test goes on from the one before.

import assert from "node:assert/strict";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { DESKTOP, launchBrowser, newPage, PHONE, sees } from "./browser.js";
import { FLAT } from "./flat.js";
import { Service } from "./service.js";

/** @import {Browser, BrowserContextOptions} from "playwright-core" */
/** @import {TestContext} from "node:test" */

const FIRST = "survey-0001";

describe("the page's surveys", () => {
  /** @type {Service} */
  let service;
  /** @type {Browser} */
  let browser;

  before(async () => {
    service = await Service.start({ settings: ["storage.max_mb = 1"] });
    await service.json("POST", "api/pause");
    browser = await launchBrowser();
  });
  after(() => Promise.all([browser?.close(), service?.discard()]));

  /**
   * @param {TestContext} test
   * @param {BrowserContextOptions} screen
   */
  async function open(test, screen) {
    const page = await newPage(test, browser, screen);
    await page.goto(service.url);
    await sees(page, "#survey-list", "recording");
    return page;
  }

  /** @returns {Promise<string[]>} */
  const stored = async () =>
    (await service.json("GET", "api/surveys")).surveys.map((/** @type {{id: string}} */ { id }) => id);

  it("keeps the map when the cap refuses a new survey, and offers a way to make room", async (test) => {
    const page = await open(test, PHONE);
    await page.click("#pause");
    await sees(page, "#problem", "cap");
    await page.locator("#map .robot").waitFor();
    await page.click("#new-survey");
    await page.click("#survey-confirm");
    await sees(page, "#notice", "cap");
    assert.deepEqual(await stored(), [FIRST]);
    assert.equal(await page.locator("#map .robot").count(), 1);

    await page.click("#make-room");
    await page.locator("#surveys-title:focus").waitFor();
    await page.click(`[aria-label="Delete ${FIRST}"]`);
    await sees(page, "#delete-help", "a new one begins");
    await page.keyboard.press("Enter");
    assert.deepEqual(await stored(), [FIRST], "Enter alone cancels");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);

    await service.json("POST", "api/pause");
    await page.click(`[aria-label="Delete ${FIRST}"]`);
    await page.click("#delete-confirm");
    await sees(page, "#survey-notice", "Deleted");
    await sees(page, "#map", "The room will appear");
    await page.locator("#make-room").waitFor({ state: "hidden" });
  });

  it("lists, opens, downloads and deletes an earlier survey, whose rooms keep their names", async (test) => {
    await service.json("POST", "api/resume");
    await service.json("POST", "api/ping");
    await service.json("POST", "api/pause");
    const [earlier] = await stored();
    let page = await open(test, DESKTOP);
    await page.click("#new-survey");
    await page.click("#survey-confirm");
    await sees(page, "#survey-list li:nth-child(2)", new RegExp(`${earlier}.*\\d pings? · 0\\.\\d MB · too little`));
    // A few pings outline no rooms, so the flat's map stands in for the one that was saved.
    await writeFile(join(service.folder, "state", earlier, ".map.json"), JSON.stringify(FLAT));

    await page.click(`[aria-label="Open ${earlier}"]`);
    await sees(page, "#earlier", earlier);
    await page.click('[aria-label="Name Room r4"]');
    await page.keyboard.type("Zoë's <b>den</b>\n");
    await sees(page, "#map .name", "Zoë's <b>den</b>");
    page = await open(test, PHONE);
    await page.click(`[aria-label="Open ${earlier}"]`);
    await sees(page, "#room-list", "Zoë's <b>den</b>");

    const [zip] = await Promise.all([page.waitForEvent("download"), page.click(`[aria-label="Download ${earlier}"]`)]);
    assert.ok((await readFile(await zip.path(), "latin1")).includes("ping-000.wav"));
    assert.equal(zip.suggestedFilename(), `${earlier}.zip`);

    await page.click(`[aria-label="Delete ${earlier}"]`);
    await page.click("#delete-confirm");
    await page.locator(`[aria-label="Open ${earlier}"]`).waitFor({ state: "detached" });
    await sees(page, "#map", "The room will appear");
    assert.ok(!(await stored()).includes(earlier));
  });
});
