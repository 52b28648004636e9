import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { forEachLimited } from "../../src/execute/executor.js";
import { ThreadPool } from "../../src/execute/pool.js";
import { threadsRunning } from "../../src/execute/threads.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { expectError } from "../support/expect.js";

const folder = scratchFolder({
  "worker.mjs": `
    import { parentPort } from "node:worker_threads";
    parentPort.on("message", ({ greeting, value, deaths, how }) => {
      if (greeting) return;
      if (deaths && Atomics.sub(deaths, 0, 1) > 0) {
        if (how === "exit") process.exit(3);
        throw new Error("crashed");
      }
      if (value === "spin") for (;;);
      parentPort.postMessage(value < 0 ? { error: { code: "BAD_VALUE", message: "negative" } } : { result: 2 * value });
    });`,
});
const poolOf = (script = "worker.mjs") =>
  new ThreadPool(2, threadsRunning(pathToFileURL(join(folder, script))), { greeting: true });
const times = (count) => new Int32Array(new SharedArrayBuffer(4)).fill(count);

describe("a pool of threads", () => {
  it.each(["exit", "throw"])(
    "retries a task whose thread dies (%s), and gives up on the second death",
    async (how) => {
      const pool = poolOf();
      expect(await pool.run({ value: 4, deaths: times(1), how })).toBe(8);
      await expectError(
        () => pool.run({ value: 4, deaths: times(2), how }),
        "WORKER_FAILED",
        /exit code 3|crashed/,
      );
      expect(await pool.run({ value: 5 })).toBe(10);
      await pool.close();
    },
  );

  it("answers queued tasks in their own order, and holds no death against one that was not begun", async () => {
    const pool = new ThreadPool(
      1,
      threadsRunning(pathToFileURL(join(folder, "worker.mjs"))),
      { greeting: true },
      3,
    );
    const tasks = [
      { value: 1, deaths: times(2), how: "exit" },
      { value: 2, deaths: times(1), how: "exit" },
      { value: 3 },
    ];
    const outcomes = await Promise.allSettled(tasks.map((task) => pool.run(task)));
    expect(outcomes.map(({ value, reason }) => value ?? reason.code)).toEqual(["WORKER_FAILED", 4, 6]);
    await pool.close();
  });

  it("gives each task its own result, though a later one on its thread needs less time", async () => {
    const contents = `import { serveThread } from "./src/execute/threads.js";
      serveThread(() => {}, (wait) => new Promise((resolve) => setTimeout(resolve, wait, wait)));`;
    const { outputFiles } = buildSync({ stdin: { contents, resolveDir: ROOT }, bundle: true, write: false });
    const pool = new ThreadPool(1, threadsRunning(outputFiles[0].text), undefined, 2);
    expect(await Promise.all([50, 0].map((wait) => pool.run(wait)))).toEqual([50, 0]);
    await pool.close();
  });

  it("hands a task's own error back as ours", async () => {
    const pool = poolOf();
    await expectError(() => pool.run({ value: -1 }), "BAD_VALUE", /negative/);
    await pool.close();
  });

  it("says so when its script is missing", () =>
    expectError(() => poolOf("absent.mjs").run({}), "WORKER_FAILED", /workers to 1/));

  it("stops a thread that would never finish", async () => {
    const pool = poolOf();
    const work = (value) => pool.run({ value });
    await expect(forEachLimited(["spin", 1], 2, work, AbortSignal.timeout(200))).rejects.toHaveProperty(
      "name",
      "TimeoutError",
    );
    await pool.close();
  });
});
