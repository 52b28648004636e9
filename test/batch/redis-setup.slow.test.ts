import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "bullmq";
import { describe, expect, it } from "vitest";
import { BUILD } from "../../src/version.js";
import { CLI, ROOT, scratchFolder } from "../support/cli.js";
import { describeNeeding } from "../support/shared.js";
import { frontByName } from "./links.js";
import { launch, writeMarket } from "./market.js";
import { describeWithRedis, ownRedis, PASSWORD, untilPrinted, urlAt } from "./redis.js";

const cwd = scratchFolder();
writeMarket(join(cwd, "market"), 4);
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** A copy of the built command. The packages named in `swapped` come from other folders of node_modules. */
function install(name, swapped = {}) {
  const modules = join(cwd, name, "node_modules");
  cpSync(join(ROOT, "dist"), join(cwd, name, "dist"), { recursive: true });
  mkdirSync(modules);
  for (const entry of readdirSync(join(ROOT, "node_modules"))) {
    const source = join(ROOT, "node_modules", swapped[entry] ?? entry);
    // Through a link, one of them would load the other's newer version.
    if (entry in swapped) cpSync(source, join(modules, entry), { recursive: true });
    else symlinkSync(source, join(modules, entry), "junction");
  }
  return join(cwd, name, "dist/cli.cjs");
}

describeWithRedis("a queue that is set up in another way", () => {
  describe.concurrent("its machines", () => {
    it("a worker of another build takes no job, and both sides say so", async (context) => {
      const redis = await ownRedis(context, cwd, "market");
      const cli = install("other-build");
      writeFileSync(cli, readFileSync(CLI, "utf8").replace(BUILD, "0".repeat(16)));
      const [stranger, batch] = [redis.worker({ cli }), redis.batch()];
      await untilPrinted(stranger, new RegExp(`A batch of build \\S+${BUILD} .*takes none`));
      await untilPrinted(batch, /A worker of build \S+0{16} takes no jobs/);
      await untilPrinted(batch, /No worker/);
      redis.worker();
      await redis.expectLocalOutput(batch);
      expect(stranger.output).not.toMatch(/Took|failed/);
    });

    it("a worker from before builds had their own queues takes none either", async (context) => {
      const redis = await ownRedis(context, cwd, "market");
      const taken = [];
      const earlier = new Worker("tailrisk", async (job) => taken.push(job), { connection: redis.client });
      const batch = redis.batch();
      await untilPrinted(batch, /A worker of an earlier build/);
      redis.worker();
      await redis.expectLocalOutput(batch);
      await earlier.close();
      expect(taken).toEqual([]);
    });

    it("a worker on another database number counts as none", async (context) => {
      const redis = await ownRedis(context, cwd, "market");
      const url = `${urlAt(redis.port)}/3`;
      await untilPrinted(redis.worker(), /Waiting for jobs .*database 0/);
      const batch = redis.batch({ url });
      await untilPrinted(batch, /No worker .*database 3/);
      redis.worker({ url });
      await redis.expectLocalOutput(batch);
    });

    it.runIf(process.platform === "linux")(
      "a worker that cannot run the kernel leaves the jobs to others",
      async (context) => {
        const redis = await ownRedis(context, cwd, "market");
        const batch = redis.batch();
        const args = [process.execPath, CLI, "worker", "--workers", "1", "--redis", urlAt(redis.port)];
        const limited = launch("bash", ["-c", 'ulimit -v 4000000; exec "$0" "$@"', ...args]);
        expect([await limited.status, limited.output]).toEqual([
          1,
          expect.stringMatching(/error: .*ulimit -v/),
        ]);
        redis.worker();
        await redis.expectLocalOutput(batch);
      },
    );
  });

  describe("its user", () => {
    const asUser = async (redis, rules) => {
      await redis.client.acl("SETUSER", "risk", "on", `>${PASSWORD}`, ...rules.split(" "));
      return { url: `redis://risk:${PASSWORD}@127.0.0.1:${redis.port}` };
    };

    it.for([
      ["~* +@all -@dangerous", /'info'/],
      ["~* +@all -@scripting", /'eval/],
      ["~other:* +@all", /key/],
    ])("with %s, both commands exit and name the permission", async ([rules, lacking], context) => {
      const redis = await ownRedis(context, cwd, "market");
      const user = await asUser(redis, rules);
      for (const running of [redis.worker(user), redis.batch(user)]) {
        expect(await running.status).toBe(1);
        expect(running.output).toMatch(/^error: .* lacks a permission \(.*\).*\n$/);
        expect(/\((.*)\)/.exec(running.output)[1]).toMatch(lacking);
      }
    });

    it("needs only what the error asks for, and a worker exits when that is taken away", async (context) => {
      const redis = await ownRedis(context, cwd, "market");
      const user = await asUser(redis, "+@all -@dangerous +info ~bull:*");
      const worker = redis.worker(user);
      await redis.expectLocalOutput(redis.batch(user));
      await asUser(redis, "-zadd");
      expect([await worker.status, worker.output]).toEqual([
        1,
        expect.stringContaining("lacks a permission"),
      ]);
    });
  });

  describeNeeding("openssl", !spawnSync("openssl", ["version"]).error, "its TLS front", () => {
    it("is told the server's name, and must have a trusted certificate", async (context) => {
      const redis = await ownRedis(context, cwd, "market");
      const front = await frontByName(context, redis.port, cwd);
      const url = `rediss://:${PASSWORD}@localhost:${front.port}`;
      const env = { NODE_OPTIONS: "--dns-result-order=ipv4first" };
      const trusting = { url, env: { ...env, NODE_EXTRA_CA_CERTS: front.certificate } };
      redis.worker(trusting);
      await redis.expectLocalOutput(redis.batch(trusting));
      const wary = redis.worker({ url, env });
      expect([await wary.status, wary.output]).toEqual([1, expect.stringContaining("NODE_EXTRA_CA_CERTS")]);
    });
  });

  it("the lowest versions of bullmq and ioredis that are allowed work", async (context) => {
    const cli = install("lowest", { bullmq: "bullmq-lowest", ioredis: "ioredis-lowest" });
    for (const [name, range] of Object.entries(manifestOf(ROOT).peerDependencies))
      expect(manifestOf(join(cwd, "lowest/node_modules", name)).version).toBe(/[\d.]+/.exec(range)[0]);
    const redis = await ownRedis(context, cwd, "market");
    const worker = redis.worker({ cli });
    await untilPrinted(worker, /Waiting for jobs/);
    await redis.expectLocalOutput(redis.batch({ cli }));
    expect([await worker.kill("SIGTERM"), worker.output]).toEqual([
      0,
      expect.not.stringContaining("Trouble"),
    ]);
  });
});
