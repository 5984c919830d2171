// Locating and going on with a map, against the real service. Each test goes on from the one before.

/** @import {Browser, BrowserContextOptions, Page} from "playwright-core" */
/** @import {TestContext} from "node:test" */

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { boxOf, DESKTOP, launchBrowser, newPage, PHONE, sees } from "./browser.js";
import { ROOT, Service } from "./service.js";

describe("the page's locating", () => {
  /** @type {Service} */
  let service;
  /** @type {Browser} */
  let browser;

  before(async () => {
    service = await Service.start({ settings: [`locate.map = '${join(ROOT, "docs/examples/plan.json")}'`] });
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
    return page;
  }

  /**
   * The latest hint that a survey which goes on has noted.
   * @param {Page} page
   */
  async function notedHint(page) {
    await sees(page, "#notice", "The hint is taken");
    const { survey } = await service.json("GET", "api/status");
    return JSON.parse(await readFile(join(survey, "start.json"), "utf8")).hints.at(-1);
  }

  it("shows the plan of another home with the robot lost", async (test) => {
    const page = await open(test, PHONE);
    await sees(page, "#verdict", "Lost");
    await sees(page, "header", "Lost");
    await sees(page, "#meaning", "plan.json");
    await sees(page, "#map", "17.7");
    await page.locator("#echogram image").waitFor();
    assert.equal(await page.locator("#map .robot").count(), 0);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  });

  it("goes on with the plan, and takes a drag as a hint with a heading and a tap as one without", async (test) => {
    await service.json("POST", "api/pause");
    let page = await open(test, DESKTOP);
    await page.click("#extend");
    await page.click("#switch-confirm");
    await sees(page, "#advice", "not found itself");
    await page.click("#hint");
    const plan = await boxOf(page, "#map .floor");
    const [x, y] = [plan.x + plan.width * (2 / 4.6), plan.y + plan.height * (1 - 1 / 3.85)];
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x, y - 60, { steps: 3 });
    await page.locator("#map .hint").waitFor();
    await page.mouse.up();
    const dragged = await notedHint(page);
    assert.ok(Math.hypot(dragged.x - 2, dragged.y - 1, dragged.yaw - Math.PI / 2) < 0.1, JSON.stringify(dragged));
    assert.deepEqual(await boxOf(page, "#map .floor"), plan, "the drag does not pan");

    page = await open(test, PHONE);
    await sees(page, "#map", "17.7");
    await page.tap("#hint");
    await page.tap("#map");
    assert.equal((await notedHint(page)).yaw_sigma, Math.PI);
  });

  it("maps afresh, and then finds the robot in that survey's map", async (test) => {
    const page = await open(test, DESKTOP);
    await page.click("#new-survey");
    await page.click("#survey-confirm");
    await page.locator("#hint").waitFor({ state: "hidden" });
    await page.click("#pause");
    await sees(page, "#verdict", "The room is closed");
    await service.json("POST", "api/pause");
    const { waypoints } = await service.json("GET", "api/map");
    const [{ id }] = (await service.json("GET", "api/surveys")).surveys;
    await page.click(`[aria-label="Locate in ${id}"]`);
    await page.click("#switch-confirm");
    await sees(page, "#meaning", `looking for itself in ${id}`);
    const { position: [x, y], yaw } = waypoints.at(-1);
    await service.fetch("POST", "api/hint", { x, y, yaw });
    await page.click("#pause");
    await sees(page, "#verdict", "Found");
    await sees(page, "header", "Found");
    await sees(page, "#facts", /Heading-?\d+° ±\d+°/);
    await page.locator("#map .robot").waitFor();
    await sees(page, "#locate", "Locate in plan.json");
  });
});
