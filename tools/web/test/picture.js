// Remakes docs/images/web.png: the page after the simulated robot's first lap of its flat.

import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launchBrowser, sees } from "./browser.js";
import { ROOT, Service } from "./service.js";

const LAP_PINGS = 620;

/** Once the pings pause, the service revises the whole map. */
const SETTLE_MS = 30_000;

const service = await Service.start({ scene: "--flat", settings: ["temperature_c = 20"] });
const browser = await launchBrowser();
try {
  while ((await service.json("GET", "api/status")).pings < LAP_PINGS) {
    await sleep(1000);
  }
  await service.json("POST", "api/pause");
  await sleep(SETTLE_MS);
  // The tour starts in the living room.
  await service.fetch("PUT", "api/surveys/current/rooms/r0", { name: "Living room" });
  const page = await browser.newPage({ viewport: { width: 1280, height: 864 } });
  await page.goto(service.url);
  await sees(page, "#map", "Living room");
  await service.json("POST", "api/resume");
  await sees(page, "#state", "Ready");
  await page.screenshot({ path: join(ROOT, "docs/images/web.png") });
} finally {
  await Promise.all([browser.close(), service.discard()]);
}
