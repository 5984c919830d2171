// Headless Chromium: the one named by $CHROMIUM, or else the one on the PATH.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";
import { PATIENCE_MS } from "./service.js";

/** @import {Browser, BrowserContextOptions, Page} from "playwright-core" */
/** @import {TestContext} from "node:test" */

export const DESKTOP = { viewport: { width: 1280, height: 900 } };
export const PHONE = { viewport: { width: 320, height: 640 }, hasTouch: true };

/** Starts the browser. */
export function launchBrowser() {
  const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/**
 * A fresh tab for one test, which fails if a script throws or breaks the Content-Security-Policy.
 * @param {TestContext} test
 * @param {Browser} browser
 * @param {BrowserContextOptions} [options]
 */
export async function newPage(test, browser, options = {}) {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(PATIENCE_MS);
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => {
    if (message.type() === "error" && !/^Failed to load resource: (?!.* 404)/.test(message.text())) {
      faults.push(message.text());
    }
  });
  test.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  return page;
}

/**
 * Waits until an element shows some text.
 * @param {Page} page
 * @param {string} selector
 * @param {string | RegExp} text
 */
export const sees = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();

/**
 * Where the first such element is, once what was asked for has been drawn.
 * @param {Page} page
 * @param {string} selector
 */
export function boxOf(page, selector) {
  return page.evaluate(async (wanted) => {
    await new Promise(requestAnimationFrame);
    const { x, y, width, height } = document.querySelector(wanted)?.getBoundingClientRect() ?? new DOMRect();
    return { x, y, width, height };
  }, selector);
}

/**
 * Presses Tab until the focus is on a control, and then Enter.
 * @param {Page} page
 * @param {string} selector
 */
export async function pressByKeyboard(page, selector) {
  for (let presses = 0; (await page.locator(`${selector}:focus`).count()) === 0; presses++) {
    assert.ok(presses < 80, `the keyboard does not reach ${selector}`);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Enter");
}
