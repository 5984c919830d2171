// The OpenAPI description and the Python example, against the real service and its simulated robot.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { promisify } from "node:util";
import SwaggerParser from "@apidevtools/swagger-parser";
import { Ajv2020 } from "ajv/dist/2020.js";
import { listen, PATIENCE_MS, ROOT, Service } from "./service.js";

/** @typedef {{content: Record<string, {schema?: object}>}} Payload */
/** @typedef {Record<string, object>} Schemas */
/** @typedef {{requestBody?: Payload, responses: Record<string, Payload>, "x-events"?: Schemas}} Operation */

const POSE = { x: 1, y: 2, z: 0.5, yaw: 0.1 };
const ajv = new Ajv2020({ allErrors: true, allowUnionTypes: true });

/** @type {Record<string, Record<string, Operation>>} */
let paths;
/** Every operation that has been seen to succeed. */
const succeeded = new Set();
const MOST_FURTHER_PINGS = 60;

describe("a ground robot's service", () => {
  /** @type {Service} */
  let service;
  before(async () => {
    service = await Service.start({ settings: ["trigger.mode = 'request'"] });
    const description = await SwaggerParser.validate(await service.json("GET", "api/openapi.json"));
    paths = /** @type {typeof paths} */ (description.paths);
  });
  after(() => service?.discard());

  it("answers as described before the first ping", async () => {
    for (const route of ["status", "map", "profile", "echogram", "calibration", "openapi.json"]) {
      await check(service, `GET /api/${route}`, 200);
    }
  });

  it("is driven to a closed room by the Python example", async () => {
    const example = [join(ROOT, "docs/examples/survey.py"), new URL(service.url).origin];
    const { stdout } = await promisify(execFile)("python3", example, { timeout: PATIENCE_MS });
    const lines = stdout.trim().split("\n");
    assert.ok(lines.length >= 3, stdout);
    lines.forEach((line) => assert.match(line, /^\w+ runs between \[.+\] \[.+\]$/));
  });

  it("answers as described with a room in the map", async () => {
    await check(service, "POST /api/ping", 200);
    for (const path of Object.keys(paths).filter((path) => paths[path].get && path !== "/api/events")) {
      await check(service, `GET ${path}`, path.endsWith(".obj") ? 404 : 200);
    }
    await check(service, "GET /api/echogram?from=3", 200);
  });

  it("streams every event as described", { timeout: PATIENCE_MS }, async () => {
    const schemas = paths["/api/events"].get["x-events"] ?? {};
    const unseen = new Set(Object.keys(schemas));
    const stream = await check(service, "GET /api/events", 200);
    await check(service, "POST /api/ping", 200);
    let unread = "";
    for await (const text of stream.body?.pipeThrough(new TextDecoderStream()) ?? []) {
      const events = (unread + text).split("\n\n");
      unread = events.pop() ?? "";
      for (const [, name, data] of events.flatMap((event) => [...event.matchAll(/^event: (.*)\ndata: (.*)$/g)])) {
        assertFits(schemas[name], JSON.parse(data), name);
        unseen.delete(name);
      }
      if (unseen.size === 0) {
        return;
      }
    }
    assert.fail(`the stream ended without ${[...unseen]}`);
  });

  it("refuses as described", async () => {
    await check(service, "POST /api/odometry", 400, { x: "far" });
    await check(service, "GET /api/echogram?from=first", 400);
    await check(service, "POST /api/calibration", 400, { wall_distance_m: 100 });
    await check(service, "POST /api/pause", 200);
    await check(service, "POST /api/ping", 409);
    await check(service, "POST /api/resume", 200);
  });

  it("locates in its map, takes a hint and goes on with the map as described", async (test) => {
    await check(service, "POST /api/hint", 409, { x: 0, y: 0 });
    await check(service, "POST /api/locate", 404, {});
    // On a busy machine the robot has driven far between the last pings, which can unsettle so young a map.
    for (let more = 0; more < MOST_FURTHER_PINGS; more++) {
      const { error = "" } = await (await service.fetch("POST", "api/locate", { map: "current" })).json();
      if (!error.includes("its walls are guesses")) {
        break;
      }
      test.diagnostic(error);
      await service.json("POST", "api/ping");
    }
    await check(service, "POST /api/locate", 200, { map: "current" });
    await check(service, "POST /api/hint", 200, { x: 0, y: 0, yaw: 0, sigma: 5, yaw_sigma: 4 });
    for (const route of ["POST /api/ping", "GET /api/map", "GET /api/echogram", "GET /api/surveys"]) {
      await check(service, route, 200);
    }
    await check(service, "POST /api/extend", 200, { map: "survey-0001" });
    await check(service, "GET /api/map", 200);
  });

  it("tests, calibrates and starts anew as described", async () => {
    await check(service, "POST /api/test", 200);
    await check(service, "POST /api/calibration", 200, {});
    await check(service, "POST /api/survey", 200);
  });

  it("opens, names and deletes an earlier survey as described", async () => {
    await check(service, "GET /api/surveys", 200);
    await check(service, "GET /api/surveys/survey-0001/map", 200);
    const rooms = [{ id: "r0", outline: [0, 1, 2].map((corner) => [corner, corner % 2]) }];
    await writeFile(join(service.folder, "state/survey-0001/.map.json"), JSON.stringify({ status: "partial", rooms }));
    await check(service, "PUT /api/surveys/survey-0001/rooms/r0", 200, { name: "Kitchen" });
    await check(service, "PUT /api/surveys/survey-0001/rooms/r1", 404, { name: "Hall" });
    await check(service, "DELETE /api/surveys/survey-0001", 200);
    await check(service, "GET /api/surveys/survey-0001/survey.zip", 404);
  });
});

describe("a flying robot's service, with a token and a ROS bridge that never answers", () => {
  /** @type {Service} */
  let service;
  const bridge = createServer((socket) => socket.on("error", () => {}).resume());
  before(async () => {
    const ros = ["ros.enabled = true", `ros.url = 'ws://127.0.0.1:${await listen(bridge)}'`];
    service = await Service.start({ token: "secret", settings: ["dimension = 3", "trigger.mode = 'request'", ...ros] });
  });
  after(() => Promise.all([service?.discard(), bridge.close()]));

  it("answers as described while it waits for the bridge", { timeout: PATIENCE_MS }, async () => {
    if ((await promisify(bridge.getConnections).call(bridge)) === 0) {
      await once(bridge, "connection");
    }
    await check(service, "POST /api/odometry", 200, POSE);
    await check(service, "POST /api/ping", 200, POSE);
    await check(service, "GET /api/map", 200);
    await check(service, "GET /api/files/map.obj", 200);
  });

  it("wants the token exactly where the description says", async () => {
    const stranger = new Service(service.folder, service.url, "wrong", service.scene);
    for (const [route, { responses }] of operations()) {
      await check(stranger, route, "401" in responses ? 401 : 200);
    }
  });

  it("has by now shown every described operation to work", () => {
    assert.deepEqual([...succeeded].sort(), [...operations().keys()].sort());
  });
});

/** The described operations, by names such as "GET /api/status". */
function operations() {
  return new Map(
    Object.entries(paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => [`${method.toUpperCase()} ${path}`, operation]),
    ),
  );
}

/**
 * Makes a request, and holds its body and the answer's status, type and body against the description.
 * @param {Service} service
 * @param {string} route
 * @param {number} status
 * @param {object} [body]
 */
async function check(service, route, status, body) {
  const [method, target] = route.replace("{survey}", "current").replace("{room}", "r0").split(" ");
  const name = route
    .split("?")[0]
    .replace(/survey-\d+/, "{survey}")
    .replace(/rooms\/r\d+/, "rooms/{room}");
  const operation = operations().get(name);
  const response = await service.fetch(method, target, body);
  if (response.status !== status) {
    assert.fail(`${route}: ${response.status}, not ${status}: ${await response.text()}`);
  }
  const [type] = (response.headers.get("Content-Type") ?? "").split(";");
  const described = operation?.responses[status]?.content[type];
  assert.ok(described, `${route}: ${status} with ${type} is not described`);
  if (type === "application/json") {
    assertFits(described.schema, await response.json(), route);
  } else if (type !== "text/event-stream") {
    await response.arrayBuffer();
  }
  if (status === 200) {
    succeeded.add(name);
  }
  if (status === 200 && body) {
    assertFits(operation?.requestBody?.content["application/json"].schema, body, `the request to ${route}`);
  }
  return response;
}

/**
 * Clients are told to expect new fields, but here a field that is not described is a failure.
 * @param {object | undefined} schema
 * @param {unknown} value
 * @param {string} what
 */
function assertFits(schema, value, what) {
  assert.ok(schema, `${what} has no schema`);
  const closed = JSON.parse(JSON.stringify(schema), (_, part) =>
    part?.properties ? { ...part, additionalProperties: false } : part,
  );
  assert.ok(ajv.validate(closed, value), `${what}: ${JSON.stringify(ajv.errors?.slice(0, 3))}`);
}
