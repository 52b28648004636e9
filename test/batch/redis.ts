import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { Redis } from "ioredis";
import { expect } from "vitest";
import { CLI } from "../support/cli.js";
import { describeNeeding } from "../support/shared.js";
import { launch, launchTailrisk, treeOf, until } from "./market.js";

export const PASSWORD = "open-sesame";

/** A server on loopback that accepts connections and says nothing. */
export async function listen() {
  const server = createServer((socket) => socket.on("error", () => {})).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { server, port: server.address().port };
}

export async function freePort() {
  const { server, port } = await listen();
  await once(server.close(), "close");
  return port;
}

export const startRedis = async (port, cwd) => {
  const server = launch(
    "redis-server",
    ["--bind", "127.0.0.1", "--port", String(port), "--requirepass", PASSWORD, "--save", ""],
    { cwd },
  );
  await until(() => /Ready to accept/.test(server.output));
  return server;
};

export const urlAt = (port) => `redis://:${PASSWORD}@127.0.0.1:${port}`;

/** Waits for the text, and fails at once if the program ends without it. */
export async function untilPrinted(running, pattern) {
  let hasEnded = false;
  running.status.then(() => {
    hasEnded = true;
  });
  await until(() => hasEnded || running.output.match(pattern));
  expect(running.output).toMatch(pattern);
}

/**
 * A Redis for one test, with ways to start workers and batches of the folder `market` on it. Everything ends
 * with the test.
 */
export async function ownRedis({ onTestFailed, onTestFinished }, cwd, market, ...studyFlags) {
  const port = await freePort();
  const started = [await startRedis(port, cwd)];
  const client = new Redis(urlAt(port), { maxRetriesPerRequest: null });
  onTestFailed(({ task }) =>
    console.error(
      task.name,
      started.slice(1).map(({ output }) => output),
    ),
  );
  onTestFinished(async () => {
    client.disconnect();
    await Promise.all(started.map(({ kill }) => kill()));
  });
  const start = (args, { url = urlAt(port), cli = CLI, env = {} } = {}) => {
    const options = { cwd, env: { ...process.env, ...env } };
    started.push(launch(process.execPath, [cli, ...args, "--redis", url], options));
    return started.at(-1);
  };
  const batchArgs = (out) => [
    "batch",
    market,
    "--out",
    `${out}-${port}`,
    "--models",
    "ewma+fhs",
    ...studyFlags,
  ];
  const output = (out = "queued") => treeOf(join(cwd, `${out}-${port}`));
  return {
    port,
    client,
    output,
    worker: (options) => start(["worker", "--workers", "1"], options),
    batch: (options) => start(batchArgs("queued"), options),
    async expectLocalOutput(batch) {
      expect(await batch.status, batch.output).toBe(0);
      await launchTailrisk([...batchArgs("local"), "--workers", "1"], { cwd }).status;
      expect(output()).toEqual(output("local"));
    },
  };
}

export const describeWithRedis = (title, suite) =>
  describeNeeding("redis-server", !spawnSync("redis-server", ["--version"]).error, title, suite);
