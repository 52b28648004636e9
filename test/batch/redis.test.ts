import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT, scratchFolder, tailrisk } from "../support/cli.js";
import { launchTailrisk, treeOf, writeMarket } from "./market.js";
import { describeWithRedis, freePort, PASSWORD, startRedis } from "./redis.js";

const cwd = scratchFolder();
const at = (name) => join(cwd, name);
writeMarket(at("market"), 2);
writeFileSync(at("market/bad.csv"), "date,close\n2020-01-02,-1\n");
const batchArgs = (out, ...flags) => ["batch", "market", "--out", out, "--models", "garch+evt", ...flags];

describe("without a Redis to talk to", () => {
  it.each([
    ["--redis", `http://:${PASSWORD}@127.0.0.1`],
    ["--redis", `redis://:${PASSWORD}/x@127.0.0.1`],
    [`--reddis=redis://:${PASSWORD}@127.0.0.1`],
    ["--window", `redis://:${PASSWORD}@127.0.0.1`],
  ])("a misplaced or malformed URL is not echoed (%s)", (...flags) => {
    const { status, stderr } = tailrisk(batchArgs("none", ...flags), { cwd });
    expect([status, stderr]).toEqual([2, expect.not.stringContaining(PASSWORD)]);
  });

  it("an install without BullMQ says what to add, and needs none for a local batch", async () => {
    mkdirSync(at("bare/node_modules"), { recursive: true });
    symlinkSync(
      join(ROOT, "node_modules/proper-lockfile"),
      at("bare/node_modules/proper-lockfile"),
      "junction",
    );
    for (const name of ["cli.cjs", "batch-thread.cjs"]) cpSync(join(ROOT, "dist", name), at(`bare/${name}`));
    const run = (...flags) =>
      spawnSync(process.execPath, ["bare/cli.cjs", ...batchArgs("bare-out", "--days", "5", ...flags)], {
        cwd,
        encoding: "utf8",
      });
    expect(run("--redis", `redis://127.0.0.1:${await freePort()}`).stderr).toMatch(
      /npm install bullmq ioredis/,
    );
    expect(run().stdout).toMatch(/3 instruments/);
  });
});

describeWithRedis("a batch on a queue", () => {
  it("gives a local run's output, and keeps the password to itself", async () => {
    const port = await freePort();
    await startRedis(port, cwd);
    const redis = ["--redis", `redis://:${PASSWORD}@127.0.0.1:${port}`];
    const worker = launchTailrisk(["worker", ...redis, "--workers", "1"]);
    const batch = launchTailrisk(batchArgs("queued", ...redis), { cwd });
    tailrisk(batchArgs("local"), { cwd });
    expect(await batch.status, batch.output).toBe(1);
    expect(treeOf(at("queued"))).toEqual(treeOf(at("local")));
    expect(await worker.kill("SIGTERM")).toBe(0);
    expect(batch.output + worker.output).not.toContain(PASSWORD);
  });
});
