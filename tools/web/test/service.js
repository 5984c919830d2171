// Runs `omnibat run --simulate` on loopback for a test.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

/** @import {ChildProcess} from "node:child_process" */
/** @import {AddressInfo, Server} from "node:net" */

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** Far more than anything needs, so that a loaded machine fails nothing. */
export const PATIENCE_MS = 180_000;

export class Service {
  /** @type {ChildProcess | undefined} */
  #process;
  #log = "";

  /**
   * @param {string} folder
   * @param {string} url
   * @param {string} token
   * @param {string} scene the option that chooses what is simulated
   */
  constructor(folder, url, token, scene) {
    this.folder = folder;
    this.url = url;
    this.token = token;
    this.scene = scene;
  }

  /** @param {{token?: string, settings?: string[], scene?: string}} options settings are TOML with dotted keys */
  static async start({ token = "", settings = [], scene = "--one-room" }) {
    const folder = await mkdtemp(join(tmpdir(), "omnibat-web-"));
    const port = await freePort();
    const own = [`state_dir = '${join(folder, "state")}'`, `http.port = ${port}`, `http.token = '${token}'`];
    await writeFile(join(folder, "omnibat.toml"), [...own, ...settings].join("\n"));
    const service = new Service(folder, `http://127.0.0.1:${port}/`, token, scene);
    await service.launch();
    return service;
  }

  /** Starts the process, again after `stop`, and waits until it is ready. */
  async launch() {
    const settings = join(this.folder, "omnibat.toml");
    const child = spawn(join(ROOT, "omnibat"), ["run", "--simulate", this.scene, "--config", settings]);
    this.#process = child;
    child.stdout.resume();
    child.stderr.on("data", (text) => (this.#log += text));
    const deadline = performance.now() + PATIENCE_MS;
    while ((await this.json("GET", "api/status").catch(() => ({}))).state !== "ready") {
      if (child.exitCode !== null || performance.now() > deadline) {
        child.kill("SIGKILL");
        throw new Error(`the service did not get ready:\n${this.#log}`);
      }
      await sleep(200);
    }
  }

  /** Ends the process without warning, as a power cut would. */
  async stop() {
    if (this.#process?.kill("SIGKILL")) {
      await once(this.#process, "exit");
    }
  }

  /** Stops it and deletes what it recorded. */
  async discard() {
    await this.stop();
    await rm(this.folder, { recursive: true });
  }

  /**
   * @param {string} method
   * @param {string} path
   * @param {object} [body]
   */
  fetch(method, path, body) {
    const headers = { "Content-Type": "application/json", Authorization: `Bearer ${this.token}` };
    return fetch(new URL(path, this.url), { method, headers, body: body && JSON.stringify(body) });
  }

  /**
   * @param {string} method
   * @param {string} path
   */
  async json(method, path) {
    return (await this.fetch(method, path)).json();
  }
}

/**
 * Has a server listen on loopback, and returns its port.
 * @param {Server} server
 */
export async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return /** @type {AddressInfo} */ (server.address()).port;
}

/** A fixed port, unlike port 0, lets a restarted service be found again. */
async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), "close");
  return port;
}
