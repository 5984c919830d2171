// Serves the page with scripted answers, for the cases that a simulated survey does not reach on cue.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { json } from "node:stream/consumers";
import { newPage, PHONE } from "./browser.js";
import { listen, ROOT } from "./service.js";

/** @import {Browser, BrowserContextOptions} from "playwright-core" */
/** @import {ServerResponse} from "node:http" */
/** @import {TestContext} from "node:test" */

/**
 * @typedef {object} Script
 * @property {object} [status] fields that differ from the usual
 * @property {object} [map] likewise
 * @property {Record<string, () => [number, object]>} [routes] the code and answer by route, such as "GET surveys"
 * @property {BrowserContextOptions} [screen] a phone by default
 * @property {boolean} [fakeClock]
 */

const PAGE = join(ROOT, "device/src/main/resources/org/omnibat/device/web");
/** @type {Record<string, string>} */
const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml" };

export const STATUS = {
  state: "ready", problem: null, survey: "a", pings: 1, dimension: 2, disk: { used_bytes: 2e6, cap_bytes: 5e8 },
  mode: "mapping", location: null,
};
export const ROBOT = { id: "ping-000", position: [0, 0], yaw: Math.PI / 2, sigma: 0.004, ranges: {} };
export const WALL = {
  id: "w0", normal: [1, 0], offset: 2, offset_sigma: 0.003, angle_sigma: 0, corners: [[2, -1], [2, 3]],
  length_sigma: null,
};
export const MAP = {
  status: "partial", dimension: 2, walls: [WALL], waypoints: [ROBOT], rooms: [], doorways: [], obstacles: [],
  tentative_walls: [], clearings: [], rejected: [], ambiguities: [], warnings: [], advice: [], height: null,
};
const NOTHING = { id: null, step_m: 1, salience: [], echoes: [], pings: [], surveys: [] };

/**
 * Opens the page on one status and one map. The stream then stays silent but for `emit` and its keep-alives.
 * @param {TestContext} test
 * @param {Browser} browser
 * @param {Script} script
 */
export async function openScripted(test, browser, { status, map, routes = {}, screen = PHONE, fakeClock }) {
  /** @type {{route: string, body: unknown}[]} */
  const commands = [];
  /** @type {ServerResponse | undefined} */
  let stream;
  /** @type {(name: string, data: object) => unknown} */
  const emit = (name, data) => stream?.write(`event: ${name}\ndata: ${JSON.stringify(data)}\n\n`);
  const server = createServer(async (request, response) => {
    const path = request.url === "/" ? "/index.html" : (request.url ?? "").split("?")[0];
    const route = `${request.method} ${path.slice("/api/".length)}`;
    if (path === "/api/events") {
      stream = response;
      emit("status", { ...STATUS, ...status });
      emit("map", { ...MAP, ...map });
    } else if (path.startsWith("/api/")) {
      if (request.method !== "GET") {
        commands.push({ route, body: await json(request).catch(() => null) });
      }
      const [code, answer] = routes[route]?.() ?? [200, NOTHING];
      response.writeHead(code).end(JSON.stringify(answer));
    } else {
      response.setHeader("Content-Type", TYPES[extname(path)]).end(await readFile(join(PAGE, path)));
    }
  });
  const port = await listen(server);
  const keepAlive = setInterval(() => fakeClock || stream?.write(": alive\n\n"), 2000);
  test.after(() => {
    clearInterval(keepAlive);
    server.close().closeAllConnections();
  });
  const page = await newPage(test, browser, screen);
  if (fakeClock) {
    await page.clock.install();
  }
  await page.goto(`http://127.0.0.1:${port}/`);
  await page.locator("#map .robot").waitFor();
  return { page, commands, emit };
}
