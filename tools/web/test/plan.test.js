// The floor plan, as someone works with it at a desk and on a phone.

import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { boxOf, DESKTOP, launchBrowser, PHONE, pressByKeyboard, sees } from "./browser.js";
import { FLAT } from "./flat.js";
import { openScripted, STATUS } from "./scripted.js";

/** @import {Browser, Page} from "playwright-core" */
/** @import {Script} from "./scripted.js" */
/** @import {TestContext} from "node:test" */

/** The first closed floor is the living room's, 4.62 m wide. */
const LIVING_ROOM = "#map .floor:not(.tentative)";

describe("the floor plan", () => {
  /** @type {Browser} */
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser.close());

  /** @type {(test: TestContext, script?: Script) => ReturnType<typeof openScripted>} */
  const open = (test, script) => openScripted(test, browser, { map: FLAT, screen: DESKTOP, ...script });

  for (const screen of [DESKTOP, PHONE]) {
    it(`shows rooms, doorways, obstacles, doubts and warnings at ${screen.viewport.width} pixels`, async (test) => {
      const status = { warnings: [{ kind: "clock", text: "The card's clock is off." }] };
      const { page } = await open(test, { screen, status });
      assert.equal(await page.textContent("#verdict"), "5 of 6 rooms are closed");
      await sees(page, "#advice", "Room r5: Drive on towards the open side.");
      const names = ["Living room", "Hall", "Kitchen", "Bathroom", "Room r4", "Room r5"];
      assert.deepEqual(await page.locator("#map .name").allTextContents(), names);
      const kinds = [".doorway", ".threshold", ".obstacle", ".tentative-wall", ".floor.tentative", ".goal"];
      const counts = await Promise.all(kinds.map((kind) => page.locator(`#map ${kind}`).count()));
      assert.deepEqual(counts, [5, 10, 3, 1, 1, 1]);
      await sees(page, "#map .room-label", "5.30 × 4.62 m22.8 m²");
      await sees(page, "#room-list", "3.440 m ±16 mm × 2.800 m ±12 mm 9.63 m² ±0.11 m²");
      await sees(page, "#room-list", "not closedabout 3.4 × 2.9 m about 10 m²");
      await sees(page, "#warnings", /clock is off.*stood still from ping-041/);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), screen.viewport.width);
      const room = await boxOf(page, LIVING_ROOM);
      assert.ok(Math.abs(room.width / room.height - 4.62 / 5.3) < 0.01, "the plan is turned square");
    });

    it(`measures from wall to wall at ${screen.viewport.width} pixels, in metres or feet`, async (test) => {
      const { page } = await open(test, { screen });
      await page.click("#ruler");
      const room = await boxOf(page, LIVING_ROOM);
      /** @type {(x: number, y: number) => Promise<void>} */
      const pointer = (x, y) => (screen === PHONE ? page.touchscreen.tap(x, y) : page.mouse.click(x, y));
      await pointer(room.x + 3, room.y + 0.5 * room.height);
      await sees(page, "#tool-note", "second point");
      await pointer(room.x + room.width - 3, room.y + 0.5 * room.height + 6);
      await sees(page, "#tool-note", /^4\.62 m$/);

      await page.selectOption("#units", "ft");
      await sees(page, "#map .ruler-label", "15′ 2″");
      await sees(page, "#room-list", "11′ 3.4″ ±0.7″ × 9′ 2.2″ ±0.5″ 103.7 ft² ±1.2 ft²");
      await page.press("#ruler", "Escape");
      await page.locator("#map .ruler").waitFor({ state: "detached" });
      await page.reload();
      await sees(page, "#map .scale-label", "ft");
      assert.doesNotMatch(await page.innerText("main"), /\d ?m?m\b/);
    });
  }

  it("gives a ± only to the number that it belongs to, and none in an ambiguous map", async (test) => {
    const { page, emit } = await open(test);
    await sees(page, "#map .label", /^4\.620 m ±16 mm$/);
    await sees(page, "#map .label", /^at least 3\.42 m$/);
    emit("map", { ...FLAT, status: "ambiguous" });
    await sees(page, "#map .label", /^4\.62 m$/);
    assert.doesNotMatch(await page.innerText("main"), /±\d/);
  });

  it("zooms about the pointer, pans, holds still while the map grows, and fits again", async (test) => {
    const { page, emit } = await open(test);
    const home = await boxOf(page, LIVING_ROOM);
    await page.mouse.move(home.x, home.y);
    await page.mouse.wheel(0, -400);
    await roomMovesTo(page, [home.x, home.y, 1.96 * home.width]);

    await page.mouse.down();
    await page.mouse.move(home.x + 50, home.y - 30, { steps: 3 });
    await page.mouse.up();
    await page.keyboard.press("ArrowRight");
    emit("map", { ...FLAT, advice: [{ text: "Go far.", go_to: [40, 40] }] });
    await sees(page, "#advice", "Go far.");
    await roomMovesTo(page, [home.x + 50 - 32, home.y - 30, 1.96 * home.width]);

    emit("map", FLAT);
    await page.click("#fit");
    await roomMovesTo(page, [home.x, home.y, home.width]);
    await page.press("#map", "+");
    assert.ok(Math.abs((await boxOf(page, LIVING_ROOM)).width - 1.4 * home.width) < 2);
    await page.press("#map", "Home");
    await roomMovesTo(page, [home.x, home.y, home.width]);
  });

  it("follows a pinch", async (test) => {
    const { page } = await open(test, { screen: PHONE });
    const { x, y, width } = await boxOf(page, LIVING_ROOM);
    const pivot = x + 60;
    const touch = await page.context().newCDPSession(page);
    for (const gap of [20, 25, 30, 35, 40]) {
      const touchPoints = [{ x: pivot - gap, y, id: 0 }, { x: pivot + gap, y, id: 1 }];
      await touch.send("Input.dispatchTouchEvent", { type: gap === 20 ? "touchStart" : "touchMove", touchPoints });
    }
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await roomMovesTo(page, [pivot - 120, y, 2 * width]);
  });

  it("names a room by keyboard, keeps the name as text, and loses nothing that is refused", async (test) => {
    const name = `<img src=x> & "Zoë's" </svg><b>${"long".repeat(10)}`;
    const answers = /** @type {[number, object][]} */ ([[507, { error: "Full." }], [200, { names: { r9: name } }]]);
    const routes = { "PUT surveys/current/rooms/r9": () => answers.shift() ?? assert.fail() };
    const { page, commands, emit } = await open(test, { screen: PHONE, routes });
    await pressByKeyboard(page, '[aria-label="Name Room r4"]');
    await page.keyboard.type(name);
    emit("map", { ...FLAT, rooms: FLAT.rooms.map((room) => (room.id === "r4" ? { ...room, id: "r9" } : room)) });
    await sees(page, "#room-list", "Room r9");
    await page.keyboard.press("Enter");
    await sees(page, "#name-refused", "Full.");
    await page.keyboard.press("Enter");

    await sees(page, "#room-list", name);
    await sees(page, "#map .name", `${name.slice(0, 11)}…`);
    assert.deepEqual(commands.map(({ body }) => body), [{ name }, { name }]);
    assert.equal(await page.locator("b, img[src=x], dialog[open]").count(), 0);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
  });

  it("waits for an earlier survey's map, and keeps it in view while the live one goes on", async (test) => {
    const survey = { id: "survey-0001", date: "2026-01-02T12:00:00Z", bytes: 3e7, pings: 99, status: null };
    const answers = /** @type {[number, object][]} */ ([[503, { error: "Still being mapped." }], [200, FLAT]]);
    const { page, emit } = await open(test, {
      map: {},
      routes: {
        "GET surveys": () => [200, { surveys: [survey] }],
        "GET surveys/survey-0001/map": () => answers.shift() ?? assert.fail(),
        "PUT surveys/survey-0001/rooms/r0": () => [200, { names: { r0: "Den" } }],
      },
    });
    await sees(page, "#survey-list", /2026.*99 pings · 30 MB · not mapped yet/);
    await page.click('[aria-label="Open survey-0001"]');
    await sees(page, "#survey-notice", "Still being mapped.");
    await sees(page, "#map", "Living room");
    emit("map", { ...FLAT, status: "unique" });
    emit("status", { ...STATUS, state: "paused" });
    await sees(page, "#state", "Paused");
    assert.equal(await page.textContent("#verdict"), "5 of 6 rooms are closed");
    await page.click('[aria-label="Rename Living room"]');
    await page.keyboard.type("Den\n");
    await sees(page, "#map", "Den");

    await page.click("#back-to-live");
    await sees(page, "#verdict", "All 6 rooms are closed");
    await sees(page, "#map", "Living room");
  });

  it("gives each ping of the echogram room on a phone, and slides back to earlier ones", async (test) => {
    const column = { usable: true, step_m: 0.01, salience: Array(500).fill(3), predicted: [{ range: 2, order: 1 }] };
    const pings = Array.from({ length: 200 }, (_, index) => ({ ...column, index }));
    const { page } = await open(test, { screen: PHONE, routes: { "GET echogram": () => [200, { pings }] } });
    await sees(page, "#echogram", "180");
    const picture = await boxOf(page, "#echogram image");
    const shownPings = ((await page.getAttribute("#echogram [class=predicted]", "d")) ?? "").split("M").length - 1;
    assert.ok(picture.height > 250 && picture.width / shownPings >= 4, `${shownPings} pings`);
    await page.press("#echogram-time", "Home");
    await sees(page, "#echogram", "ping 0");
  });
});

/**
 * Waits until the living room is drawn there, give or take two pixels.
 * @param {Page} page
 * @param {number[]} place its left, top and width
 */
function roomMovesTo(page, place) {
  /** @param {{selector: string, wanted: number[]}} goal */
  const isThere = ({ selector, wanted }) => {
    const { x, y, width } = document.querySelector(selector)?.getBoundingClientRect() ?? new DOMRect();
    return [x, y, width].every((value, i) => Math.abs(value - wanted[i]) < 2);
  };
  return page.waitForFunction(isThere, { selector: LIVING_ROOM, wanted: place });
}
