// The page against the real service and its simulated robot.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, describe, it } from "node:test";
import { launchBrowser, newPage, PHONE, pressByKeyboard, sees } from "./browser.js";
import { Service } from "./service.js";

/** @import {Browser, BrowserContextOptions, Page} from "playwright-core" */
/** @import {TestContext} from "node:test" */

const TOKEN = "s3cret+/=&";

describe("the page on a simulated survey", () => {
  /** @type {Service} */
  let service;
  /** @type {Browser} */
  let browser;

  before(async () => {
    service = await Service.start({ token: TOKEN });
    await service.json("POST", "api/pause");
    browser = await launchBrowser();
  });
  after(() => Promise.all([browser?.close(), service?.discard()]));

  /**
   * @param {TestContext} test
   * @param {BrowserContextOptions} [options]
   */
  async function open(test, options) {
    const page = await newPage(test, browser, options);
    await page.goto(service.url);
    await enterToken(page, TOKEN);
    await page.locator("#pause:enabled").waitFor();
    return page;
  }

  it("asks for the token until it is right, and keeps it over a reload", async (test) => {
    const page = await newPage(test, browser);
    await page.goto(service.url);
    await enterToken(page, "wrong");
    await sees(page, "#token-refused", "refused");
    await enterToken(page, ` ${TOKEN} `);
    await sees(page, "#state", "Paused");
    await page.reload();
    await sees(page, "#state", "Paused");
    assert.equal(await page.locator("dialog[open]").count(), 0);
    assert.ok(!page.url().includes("s3cret"));
  });

  it("watches the map grow from empty to a closed room", async (test) => {
    const page = await open(test);
    await page.click("#new-survey");
    await page.click("#survey-confirm");
    await sees(page, "#map", "The room will appear");
    await sees(page, "#verdict", "Not enough heard yet");

    await page.click("#pause");
    await page.locator("#map .robot").waitFor();
    await sees(page, "#verdict", "The room is closed");
    // The default simulated room has four walls.
    await sees(page, "#facts", /Walls4.*Floor\d/);
    await page.locator("#map:has(.floor[d^=M]) .wall-doubt").nth(3).waitFor({ state: "attached" });
    await page.locator("#profile .wall-echo[d^=M]").waitFor();
    await page.locator("#echogram [class=predicted][d^=M]").waitFor();

    await page.click("#pause");
    await sees(page, "#state", "Paused");
  });

  it("downloads the map and the survey", async (test) => {
    const page = await open(test);
    for (const [name, start] of [["map.json", '{"format"'], ["map.pgm", "P5"], ["survey.zip", "PK"]]) {
      const [download] = await Promise.all([page.waitForEvent("download"), page.click(`a[download="${name}"]`)]);
      assert.equal(download.suggestedFilename(), name);
      assert.ok((await readFile(await download.path(), "latin1")).startsWith(start), name);
    }
  });

  it("fits a phone, and asks nothing of any other site", async (test) => {
    const page = await open(test, PHONE);
    await page.locator("#map > *").first().waitFor();
    const { width, addresses } = await page.evaluate(() => ({
      width: document.documentElement.scrollWidth,
      addresses: performance.getEntriesByType("resource").map(({ name }) => name),
    }));
    assert.equal(width, PHONE.viewport.width);
    assert.deepEqual(addresses.filter((address) => !address.startsWith(service.url)), []);
    assert.ok(((await page.locator("#map").boundingBox())?.height ?? 0) > 250);
  });

  it("pings, pauses and calibrates by keyboard alone", async (test) => {
    const page = await open(test);
    await pressByKeyboard(page, "#ping");
    await sees(page, "#notice", /paused/i);
    await pressByKeyboard(page, "#pause");
    await sees(page, "#state", "Ready");
    await pressByKeyboard(page, "#ping");
    await sees(page, "#notice", /heard \d+ echoes/);

    await pressByKeyboard(page, "#calibrate");
    await pressByKeyboard(page, "#calibration-measure");
    await page.locator("#calibration-result p:not(.quiet)").waitFor();
    assert.equal(await page.getAttribute("#calibration-result p", "class"), "good");
    await page.keyboard.press("Enter");
    await sees(page, "#calibration-step", "step 2 of 3");
    await page.keyboard.press("Escape");
    await sees(page, "#facts", "CalibratedYes");
  });

  it("reconnects by itself when the service comes back", async (test) => {
    const page = await open(test);
    await service.stop();
    await sees(page, "#state", "Reconnecting");
    assert.ok(await page.isDisabled("#ping"));
    await service.launch();
    await sees(page, "#state", "Ready");
    assert.ok(await page.isHidden("#problem"));
  });
});

/**
 * @param {Page} page
 * @param {string} token
 */
async function enterToken(page, token) {
  await page.locator("#token:focus").waitFor();
  await page.keyboard.type(token);
  await page.keyboard.press("Enter");
}
