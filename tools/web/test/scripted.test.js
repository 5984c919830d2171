// The page against scripted answers, for the cases that a simulated survey does not reach on cue.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { json } from "node:stream/consumers";
import { after, before, describe, it } from "node:test";
import { launchBrowser, newPage, PHONE, sees } from "./browser.js";
import { listen, ROOT } from "./service.js";

/** @import {Browser, Page} from "playwright-core" */
/** @import {TestContext} from "node:test" */

const PAGE = join(ROOT, "device/src/main/resources/org/omnibat/device/web");
/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml" };

const STATUS = { state: "ready", problem: null, survey: "a", pings: 1, dimension: 2 };
const ROBOT = { id: "ping-000", position: [0, 0], yaw: Math.PI / 2, sigma: 0.004, ranges: {} };
const WALL = { id: "w0", normal: [1, 0], offset: 2, offset_sigma: 0.003, angle_sigma: 0, corners: [[2, -1], [2, 3]] };
const MAP = {
  status: "partial", dimension: 2, walls: [WALL], waypoints: [ROBOT],
  rejected: [], ambiguities: [], advice: [], height: null,
};

describe("the page on scripted answers", () => {
  /** @type {Browser} */
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());

  /**
   * Serves the page with one status and one map, after which the stream stays silent.
   * @param {TestContext} test
   * @param {{status?: object, map?: object, outcome?: object, fakeClock?: boolean}} script
   */
  async function open(test, { status, map, outcome, fakeClock }) {
    const events = { status: { ...STATUS, ...status }, map: { ...MAP, ...map } };
    /** @type {unknown[]} */
    const posted = [];
    const server = createServer(async (request, response) => {
      const path = request.url === "/" ? "/index.html" : (request.url ?? "");
      if (path === "/api/events") {
        for (const [name, data] of Object.entries(events)) {
          response.write(`event: ${name}\ndata: ${JSON.stringify(data)}\n\n`);
        }
      } else if (request.method === "POST") {
        posted.push(await json(request).catch(() => null));
        response.end(JSON.stringify({ outcome }));
      } else if (path.startsWith("/api/")) {
        response.end(JSON.stringify({ id: null, step_m: 1, salience: [], echoes: [], pings: [] }));
      } else {
        response.setHeader("Content-Type", TYPES[extname(path)]).end(await readFile(join(PAGE, path)));
      }
    });
    const port = await listen(server);
    test.after(() => server.close().closeAllConnections());
    const page = await newPage(test, browser, PHONE);
    if (fakeClock) {
      await page.clock.install();
    }
    await page.goto(`http://127.0.0.1:${port}/`);
    await page.locator("#map .robot").waitFor();
    return { page, posted };
  }

  it("says where to drive, as the robot's driver sees it", async (test) => {
    const advice = [{ text: "Go towards the open side.", go_to: [-0.5, 1.2] }];
    const ambiguities = [{ kind: "collinear-waypoints", remedy: "Move sideways." }];
    const { page } = await open(test, { map: { status: "ambiguous", advice, ambiguities } });
    assert.equal(await page.textContent("#verdict"), "More than one room fits");
    assert.equal(await page.textContent("#advice strong"), "1.2 m ahead, 0.5 m to the left");
    assert.equal(await page.textContent("#advice li:last-child"), "Move sideways.");
    assert.equal(await page.textContent("#map .label"), "4.00 m±6 mm");
    const [goal, robot] = [await page.locator(".goal").boundingBox(), await page.locator(".robot").boundingBox()];
    assert.ok(goal && robot && goal.x < robot.x && goal.y < robot.y, "x runs right and y up");
  });

  it("keeps text as text, however it looks", async (test) => {
    const text = `<img src=x> & "</svg><b>${"long".repeat(40)}`;
    const { page } = await open(test, {
      status: { state: "fault", problem: text },
      map: { advice: [{ text, go_to: null }], rejected: [{ id: text, reason: text }] },
      outcome: { ok: false, verdict: text, findings: [text] },
    });
    await page.click("#rejected summary");
    await page.click("#calibrate");
    await page.click("#calibration-measure");
    for (const place of ["#problem", "#advice", "#rejected-list", "#calibration-result p", "#calibration-result li"]) {
      await sees(page, place, text);
    }
    assert.equal(await page.locator("b, img[src=x]").count(), 0);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  });

  it("leads through the three steps of a calibration", async (test) => {
    const { page, posted } = await open(test, { outcome: { ok: true, verdict: "Fine.", findings: [] } });
    await page.click("#calibrate");
    for (const distance of [null, "1.02", "2.5"]) {
      if (distance) {
        await page.click("#calibration-measure");
        await page.fill("#distance", distance);
      }
      await page.click("#calibration-measure");
      await page.click("#calibration-next.primary");
    }
    assert.deepEqual(posted, [null, { wall_distance_m: 1.02 }, { wall_distance_m: 2.5 }]);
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
