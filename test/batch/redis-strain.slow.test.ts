// These mostly wait, so they run side by side, each on its own Redis.
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder } from "../support/cli.js";
import { slowLink } from "./links.js";
import { until, writeBulkyMarket, writeMarket } from "./market.js";
import { describeWithRedis, ownRedis, untilPrinted, urlAt } from "./redis.js";

const KB = 1000;
const MB = 1000 * KB;
const cwd = scratchFolder();
writeMarket(join(cwd, "small"), 2);
writeMarket(join(cwd, "long"), 1, 9000);
writeBulkyMarket(join(cwd, "one-large"), [700 * KB]);
writeBulkyMarket(join(cwd, "many"), new Array(16).fill(80 * KB));
writeBulkyMarket(join(cwd, "heavy"), new Array(12).fill(500 * KB));
writeBulkyMarket(join(cwd, "uneven"), [KB, 6 * MB, KB]);

const statistic = async (client, name) =>
  Number(new RegExp(`${name}\\D+(\\d+)`).exec(await client.info())?.[1] ?? 0);
const leaveRoom = async (client, bytes) => {
  // Redis 7 would take 24 kB for each kind of command that it first sees. Earlier ones lack the setting.
  await client.config("SET", "latency-tracking", "no").catch(() => {});
  await client.config("SET", "maxmemory", (await statistic(client, "used_memory")) + bytes);
};
const waitingJobs = async (client) => {
  const [list] = await client.keys("bull:*:wait");
  return list ? client.llen(list) : 0;
};

describeWithRedis("a queue under strain", () => {
  describe.concurrent("on a slow link", () => {
    it("a job whose download outlasts its lock is done once", async (context) => {
      const redis = await ownRedis(context, cwd, "one-large");
      const link = await slowLink(context, redis.port, 30 * KB);
      const worker = redis.worker({ url: urlAt(link.port) });
      await redis.expectLocalOutput(redis.batch());
      expect(worker.output.match(/Took|Finished|Trouble|lock/g)).toEqual(["Took", "Finished"]);
    });

    it("uploads that together outlast the wait for a silent Redis go through", async (context) => {
      const redis = await ownRedis(context, cwd, "many");
      const link = await slowLink(context, redis.port, 40 * KB);
      redis.worker();
      await redis.expectLocalOutput(redis.batch({ url: urlAt(link.port) }));
    });

    it("a job that loses three workers is an error row", async (context) => {
      const redis = await ownRedis(context, cwd, "one-large");
      const batch = redis.batch();
      for (let i = 0; i < 3; i++) {
        const link = await slowLink(context, redis.port, 30 * KB);
        const doomed = redis.worker({ url: urlAt(link.port) });
        await untilPrinted(doomed, /Took/);
        await doomed.kill();
        // This spares the wait for the lock to lapse.
        for (const lock of await redis.client.keys("*:lock")) await redis.client.del(lock);
      }
      redis.worker();
      expect([await batch.status, batch.output]).toEqual([1, expect.stringMatching(/S0: Three times/)]);
    });

    it("silence stops a batch, which can be resumed, and makes a worker connect again", async (context) => {
      const redis = await ownRedis(context, cwd, "small");
      const link = await slowLink(context, redis.port, 10 * MB);
      const url = urlAt(link.port);
      const [worker, batch] = [redis.worker({ url }), redis.batch({ url: `${url}/1` })];
      await Promise.all([untilPrinted(worker, /Waiting for jobs/), untilPrinted(batch, /No worker/)]);
      link.dropPackets();
      expect([await batch.status, batch.output]).toEqual([1, expect.stringMatching(/sent nothing for 30 s/)]);
      await redis.expectLocalOutput(redis.batch({ url }));
    });
  });

  describe.concurrent("with little memory", () => {
    it("a batch whose inputs do not fit at once queues fewer, and ends", async (context) => {
      const redis = await ownRedis(context, cwd, "heavy");
      await leaveRoom(redis.client, 3.5 * MB);
      const batch = redis.batch();
      await untilPrinted(batch, /nearly full \(maxmemory\)/);
      redis.worker();
      await redis.expectLocalOutput(batch);
    });

    it("waiting jobs make way when Redis passes its limit", async (context) => {
      const redis = await ownRedis(context, cwd, "heavy");
      const batch = redis.batch();
      await until(async () => (await waitingJobs(redis.client)) === 12);
      await leaveRoom(redis.client, -2 * MB);
      redis.worker();
      await redis.expectLocalOutput(batch);
    });

    it("a Redis full of other data is named by both, who go on once there is room", async (context) => {
      const redis = await ownRedis(context, cwd, "small");
      const killed = redis.batch();
      await until(async () => (await waitingJobs(redis.client)) === 2);
      await killed.kill();
      await redis.client.setrange("other", 8 * MB, "x");
      await leaveRoom(redis.client, -4 * MB);
      const [worker, batch] = [redis.worker(), redis.batch()];
      expect([await batch.status, batch.output]).toEqual([
        1,
        expect.stringMatching(/error: .* is full.*maxmemory/),
      ]);
      await untilPrinted(worker, /is full.*maxmemory/);
      // Without a pause, they would be refused thousands of times a second.
      expect(await statistic(redis.client, "errorstat_OOM")).toBeLessThan(1000);
      await redis.client.del("other");
      await redis.expectLocalOutput(redis.batch());
    });

    it("an input that can never fit costs its instrument alone", async (context) => {
      const redis = await ownRedis(context, cwd, "uneven");
      await leaveRoom(redis.client, 3 * MB);
      redis.worker();
      const batch = redis.batch();
      expect([await batch.status, batch.output]).toEqual([1, expect.stringContaining("1 with an error")]);
      expect(redis.output()["summary.csv"]).toMatch(/^S1,+"Redis is too full for its 6\.\d MB.*maxmemory/m);
    });

    it("a result that can never fit is an error row, which the next run mends", async (context) => {
      const levels = ["--levels", "0.9,0.95,0.975,0.99", "--sides", "long,short"];
      const redis = await ownRedis(context, cwd, "long", ...levels);
      await leaveRoom(redis.client, 2 * MB);
      redis.worker();
      expect(await redis.batch().status).toBe(1);
      expect(redis.output()["summary.csv"]).toMatch(/^S0,+"Redis is too full/m);
      await redis.client.config("SET", "maxmemory", 0);
      await redis.expectLocalOutput(redis.batch());
    });
  });
});
