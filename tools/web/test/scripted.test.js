// The page against scripted answers.

import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { launchBrowser, PHONE, sees } from "./browser.js";
import { openScripted, ROBOT, WALL } from "./scripted.js";

/** @import {Browser, Page} from "playwright-core" */
/** @import {Script} from "./scripted.js" */
/** @import {TestContext} from "node:test" */

describe("the page on scripted answers", () => {
  /** @type {Browser} */
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());

  /** @type {(test: TestContext, script: Script) => ReturnType<typeof openScripted>} */
  const open = (test, script) => openScripted(test, browser, script);

  it("says where to drive, as the robot's driver sees it", async (test) => {
    const advice = [{ text: "Go towards the open side.", go_to: [-0.5, 1.2] }];
    const ambiguities = [{ kind: "collinear-waypoints", remedy: "Move sideways." }];
    const { page } = await open(test, { map: { status: "ambiguous", advice, ambiguities } });
    assert.equal(await page.textContent("#verdict"), "More than one room fits");
    assert.equal(await page.textContent("#advice strong"), "1.2 m ahead, 0.5 m to the left");
    assert.equal(await page.textContent("#advice li:last-child"), "Move sideways.");
    assert.equal(await page.textContent("#map .label"), "at least 4.00 m");
    const [goal, robot] = [await page.locator(".goal").boundingBox(), await page.locator(".robot").boundingBox()];
    assert.ok(goal && robot && goal.x < robot.x && goal.y < robot.y, "x runs right and y up");
  });

  it("keeps text as text, however it looks", async (test) => {
    const text = `<img src=x> & "</svg><b>${"long".repeat(40)}`;
    const { page } = await open(test, {
      status: { state: "fault", problem: text, warnings: [{ kind: text, text }] },
      map: { advice: [{ text, go_to: null }], rejected: [{ id: text, reason: text }] },
      routes: { "POST calibration": () => [200, { outcome: { ok: false, verdict: text, findings: [text] } }] },
    });
    await page.click("#rejected summary");
    await page.click("#calibrate");
    await page.click("#calibration-measure");
    const results = ["#calibration-result p", "#calibration-result li"];
    for (const place of ["#problem", "#advice", "#warnings", "#rejected-list", ...results]) {
      await sees(page, place, text);
    }
    assert.equal(await page.locator("b, img[src=x]").count(), 0);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  });

  it("leads through the three steps of a calibration", async (test) => {
    const outcome = { ok: true, verdict: "Fine.", findings: [] };
    const { page, commands } = await open(test, { routes: { "POST calibration": () => [200, { outcome }] } });
    await page.click("#calibrate");
    for (const distance of [null, "1.02", "2.5"]) {
      if (distance) {
        await page.click("#calibration-measure");
        await page.fill("#distance", distance);
      }
      await page.click("#calibration-measure");
      await page.click("#calibration-next.primary");
    }
    assert.deepEqual(commands.map(({ body }) => body), [null, { wall_distance_m: 1.02 }, { wall_distance_m: 2.5 }]);
    assert.ok(await page.isHidden("#calibration-dialog"));
  });

  it("turns a 3D map by keys and by dragging", async (test) => {
    const walls = [{ ...WALL, normal: [1, 0, 0], corners: [[2, -1, 0], [2, 3, 0], [2, 3, 2], [2, -1, 2]] }];
    const waypoints = [{ ...ROBOT, position: [0, 0, 1] }];
    const { page } = await open(test, { status: { dimension: 3 }, map: { dimension: 3, walls, waypoints } });
    const home = await page.getAttribute("#map .wall", "d");
    const turned = page.locator(`#map .wall:not([d="${home}"])`);
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowLeft");
    await turned.waitFor();
    await page.keyboard.press("Home");
    await turned.waitFor({ state: "detached" });
    await dragAcrossMap(page);
    await turned.waitFor();
    assert.ok(await page.isVisible("#download-solid"));
  });

  it("takes a stream that falls silent for a lost one", async (test) => {
    const { page } = await open(test, { fakeClock: true });
    const again = page.waitForRequest(/api\/events/);
    await page.clock.fastForward(13_000);
    assert.match((await again).url(), /events$/);
  });

  it("reads the same events wherever the stream is cut", async (test) => {
    const { page } = await open(test, {});
    const stream = ': alive\n\nevent: map\ndata: {"a": "b: c"}\n\nevent:ping\r\ndata:1\r\ndata: 2\r\n\r\ndata: cut';
    const readings = await page.evaluate(async (text) => {
      const { eventParser } = await import(`${location.origin}/event-parser.js`);
      return Array.from(text, (_, i) => {
        /** @type {string[][]} */
        const events = [];
        const parse = eventParser((/** @type {string[]} */ ...event) => events.push(event));
        text.match(new RegExp(`.{1,${i + 1}}`, "gs"))?.forEach((chunk) => parse(chunk));
        return events;
      });
    }, stream);
    assert.deepEqual(readings, Array(stream.length).fill([["map", '{"a": "b: c"}'], ["ping", "1\n2"]]));
  });
});

/** @param {Page} page */
async function dragAcrossMap(page) {
  await page.hover("#map", { position: { x: 50, y: 50 } });
  await page.mouse.down();
  await page.hover("#map", { position: { x: 150, y: 80 } });
  await page.mouse.up();
}
