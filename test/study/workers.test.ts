import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, it } from "vitest";
import { forecast, seriesFromReturns, study } from "../../src/index.js";
import { CLI } from "../support/cli.js";
import { SP500_PATH } from "../support/shared.js";
import { garchReturns } from "../support/simulate.js";

const series = seriesFromReturns({ returns: garchReturns(3300, 4) });
const options = { models: ["ensemble", "garch+t"], sides: ["long", "short"] };

async function threadsStartedBy(run) {
  let started = 0;
  const count = () => started++;
  process.on("worker", count);
  const result = await run().finally(() => process.off("worker", count));
  return { started, text: JSON.stringify(result) };
}

describe("a study", () => {
  it("gives the same bits on one, two or three threads", async () => {
    const runs = [];
    for (const workers of [1, 2, 3])
      runs.push(await threadsStartedBy(() => study(series, { ...options, workers })));
    expect(runs.map(({ started }) => started)).toEqual([0, 2, 3]);
    expect(new Set(runs.map(({ text }) => text)).size).toBe(1);
  });

  it("starts no thread for small work", async () => {
    expect((await threadsStartedBy(() => study(series, { models: ["garch+evt"], workers: 2 }))).started).toBe(
      0,
    );
  });

  it.each([1, 2])("reports rising progress that ends at 1 (%d workers)", async (workers) => {
    const seen = [];
    await study(series, { ...options, workers, onProgress: (progress) => seen.push(progress) });
    expect(seen.map(({ done }) => done)).toEqual(seen.map((_, i) => i + 1));
    expect(seen.map(({ fraction }) => fraction)).toEqual(
      seen.map(({ fraction }) => fraction).sort((a, b) => a - b),
    );
    expect(seen.at(-1)).toEqual({ done: seen.length, total: seen.length, fraction: 1 });
  });

  it.each([1, 2])("stops on a signal before its first block ends (%d workers)", async (workers) => {
    const seen = [];
    const slow = {
      models: ["nig-dcs"],
      horizon: 50,
      workers,
      signal: AbortSignal.timeout(100),
      onProgress: (progress) => seen.push(progress),
    };
    await expect(study(series, slow)).rejects.toHaveProperty("name", "TimeoutError");
    expect(seen).toEqual([]);
  });

  it("does not begin on a signal that has fired", () =>
    expect(study(series, { signal: AbortSignal.abort("no") })).rejects.toBe("no"));

  it("is not disturbed by other calls while it pauses", async () => {
    const shorter = { ...options, days: 250, workers: 1 };
    const alone = await study(series, shorter);
    const expected = forecast(series);
    const answers = [];
    const timer = setInterval(() => answers.push(forecast(series)), 20);
    const together = await Promise.all([shorter, shorter].map((same) => study(series, same)));
    clearInterval(timer);
    expect(together).toEqual([alone, alone]);
    expect(answers.at(-1)).toEqual(expected);
  });

  it("ends on Ctrl-C", async () => {
    const child = spawn(process.execPath, [
      CLI,
      "study",
      SP500_PATH,
      "--models",
      "nig-dcs",
      "--horizon",
      "50",
    ]);
    await once(child.stderr, "data");
    child.kill("SIGINT");
    expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  });
});
