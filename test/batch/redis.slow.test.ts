import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { OWN_BUILD } from "../../src/batch/queue/connection.js";
import { scratchFolder, tailrisk } from "../support/cli.js";
import { finishedIn, launchTailrisk, priceRows, treeOf, until, writeMarket } from "./market.js";
import { describeWithRedis, freePort, listen, PASSWORD, startRedis } from "./redis.js";

const COUNT = 10;
const cwd = scratchFolder();
const at = (name) => join(cwd, name);
writeMarket(at("market"), COUNT, 1500);
writeFileSync(at("market/bad.csv"), "date,close\n2020-01-02,-1\n");
const batchArgs = (out, ...flags) => ["batch", "market", "--out", out, "--models", "ensemble", ...flags];

describe("without a Redis to talk to", () => {
  it.each(["batch", "worker"])("%s says so, and keeps the password to itself", async (command) => {
    const { server, port: silent } = await listen();
    for (const port of [await freePort(), silent]) {
      const running = launchTailrisk(
        [
          ...(command === "batch" ? batchArgs("none") : [command]),
          "--redis",
          `redis://:${PASSWORD}@127.0.0.1:${port}`,
        ],
        { cwd },
      );
      expect(await running.status).toBe(1);
      expect(running.output).toMatch(
        new RegExp(
          `^error: Cannot use Redis at 127.0.0.1:${port} \\((ECONNREFUSED|no answer in 4 s)\\)[^\\n]*\\n$`,
        ),
      );
    }
    server.close();
  });
});

describeWithRedis("a batch on a queue", () => {
  const redis = { port: 0, url: "", client: undefined, local: undefined };
  beforeAll(async () => {
    redis.port = await freePort();
    redis.url = `redis://:${PASSWORD}@127.0.0.1:${redis.port}`;
    await startRedis(redis.port, cwd);
    redis.client = new Redis(redis.url, { maxRetriesPerRequest: null });
    tailrisk(batchArgs("local"), { cwd });
    redis.local = treeOf(at("local"));
  });
  afterAll(() => redis.client.disconnect());

  /** In an empty folder: a worker shares no disk with the batch. */
  const elsewhere = scratchFolder();
  const worker = (queue, url = redis.url) =>
    launchTailrisk(["worker", "--redis", url, "--queue", queue, "--workers", "1"], { cwd: elsewhere });
  const submit = (queue, url = redis.url, ...flags) =>
    launchTailrisk(batchArgs(queue, "--redis", url, "--queue", queue, ...flags), { cwd });
  const expectLocalOutput = async (queue, batch, workers) => {
    expect(await batch.status, batch.output).toBe(1);
    expect(treeOf(at(queue))).toEqual(redis.local);
    expect(await redis.client.keys(`bull:${queue}:*:job-*`)).toEqual([]);
    expect(await Promise.all(workers.map(({ kill }) => kill("SIGTERM")))).toEqual(workers.map(() => 0));
    expect([batch, ...workers].map(({ output }) => output).join()).not.toContain(PASSWORD);
  };

  it("gives a local run's output with two workers, and leaves no job behind", async () => {
    const workers = [worker("two"), worker("two")];
    await until(() => workers.every(({ output }) => output.includes("Waiting")));
    await expectLocalOutput("two", submit("two"), workers);
    expect(workers.map(({ output }) => output.includes("Finished"))).toEqual([true, true]);
  });

  it("gives a local run's output for a long table, with the file's lines", async () => {
    const rows = ["A", "B"].flatMap((name, i) => priceRows(i + 1).map((row) => `${name},${row}`));
    writeFileSync(at("table.csv"), ["symbol,date,close", ...rows, "B,2030-01-02,oops"].join("\n"));
    const args = (out) => ["batch", "table.csv", "--out", out, "--models", "ewma+fhs"];
    tailrisk(args("table-local"), { cwd });
    const only = worker("table");
    const batch = launchTailrisk([...args("table"), "--redis", redis.url, "--queue", "table"], { cwd });
    expect([await batch.status, batch.output]).toEqual([1, expect.stringContaining("B: Line 802 ")]);
    expect(treeOf(at("table"))).toEqual(treeOf(at("table-local")));
    await only.kill();
  });

  it("gives it after a worker is killed in the middle of a job", async () => {
    const [doomed, batch] = [worker("killed"), submit("killed")];
    await until(() => doomed.output.includes("Took S"));
    await doomed.kill();
    const heir = worker("killed");
    await expectLocalOutput("killed", batch, [heir]);
    expect(heir.output).toContain(/Took S\d+\./.exec(doomed.output)[0]);
  });

  it("gives it after the batch is killed and started again, without doing queued jobs twice", async () => {
    const [only, doomed] = [worker("restarted"), submit("restarted")];
    await until(() => finishedIn(at("restarted")) >= 2);
    await doomed.kill();
    await expectLocalOutput("restarted", submit("restarted"), [only]);
    // One result may have been taken from the queue, but not yet written.
    expect(only.output.match(/Took/g).length).toBeLessThanOrEqual(COUNT + 2);
  });

  it("gives it after Redis is restarted and has lost its jobs", async () => {
    const port = await freePort();
    const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
    const server = await startRedis(port, cwd);
    const [only, batch] = [worker("lost", url), submit("lost", url)];
    await until(() => finishedIn(at("lost")) >= 2);
    await server.kill();
    await startRedis(port, cwd);
    await expectLocalOutput("lost", batch, [only]);
  });

  it("keeps the lock of a job that outlasts it, and says when no worker is there", async () => {
    const batch = submit("long", redis.url, "--models", "nig-dcs", "--horizon", "200", "--in-flight", "1");
    await until(() => batch.output.includes("No worker"));
    const only = worker("long");
    await until(() => only.output.includes("Took"));
    const [lock] = await redis.client.keys("bull:long:*:job-*:lock");
    const [holder, expiry] = await Promise.all([redis.client.get(lock), redis.client.pexpiretime(lock)]);
    await until(() => Date.now() > expiry + 1000);
    expect([await redis.client.get(lock), only.output.match(/Took|Finished/g)]).toEqual([holder, ["Took"]]);
    await Promise.all([batch.kill(), only.kill()]);
  });

  it("a worker fails jobs that are not tailrisk's, and goes on", async () => {
    const queue = new Queue(OWN_BUILD, { connection: redis.client, prefix: "bull:odd" });
    const parcel = gzipSync('{"name":"x","read":{},"design":[],"reports":false}\n');
    await redis.client.set(queue.toKey("odd-0:input"), parcel);
    const messages = [
      { name: "x", bytes: parcel.length },
      { name: "x", bytes: 2 ** 40 },
      { name: "x" },
      "text",
    ];
    const jobs = await queue.addBulk(
      messages.map((data, i) => ({ name: "study", data, opts: { jobId: `odd-${i}` } })),
    );
    await expectLocalOutput("odd", submit("odd"), [worker("odd")]);
    const ended = await Promise.all(jobs.map(({ id }) => queue.getJob(id)));
    expect(ended.map(({ failedReason }) => failedReason)).toEqual(
      messages.map(() => expect.stringMatching(/^The job is not one of tailrisk's/)),
    );
  });

  it("gives it after Redis has evicted the data of waiting jobs", async () => {
    const batch = submit("evicted");
    await until(async () => (await redis.client.llen(`bull:evicted:${OWN_BUILD}:wait`)) === COUNT + 1);
    await redis.client.del(await redis.client.keys("bull:evicted:*:input"));
    await expectLocalOutput("evicted", batch, [worker("evicted")]);
  });

  it("takes the password from the environment, and names a wrong one without showing it", async () => {
    const env = { ...process.env, TAILRISK_REDIS_PASSWORD: PASSWORD };
    const good = launchTailrisk(["worker", "--redis", `redis://127.0.0.1:${redis.port}`], { env });
    await until(() => good.output.includes("Waiting"));
    await good.kill();
    const { status, stderr } = tailrisk(["worker", "--redis", `redis://:guesswork@127.0.0.1:${redis.port}`]);
    expect([status, stderr, stderr]).toEqual([
      1,
      expect.stringMatching(/WRONGPASS/),
      expect.not.stringContaining("guesswork"),
    ]);
  });
});
