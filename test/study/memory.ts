import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { ROOT } from "../support/cli.js";

/** After a warm-up, so many more calls add under a megabyte. */
export function expectFlatMemory(calls) {
  const script = `
    import { backtest, forecast, seriesFromReturns } from "${ROOT}dist/index.js";
    const returns = Array.from({ length: 300 }, (_, i) => Math.sin(i * i) / 50);
    const series = seriesFromReturns({ returns });
    const after = (calls) => {
      for (let i = 0; i < calls; i++) {
        forecast(series, { model: i % 2 ? "garch+evt" : "ewma+fhs" });
        if (i % 10 === 0) backtest({ returns, valueAtRisk: returns.map(() => 0.0199), level: 0.99 });
      }
      gc();
      gc();
      const { heapUsed, external } = process.memoryUsage();
      return heapUsed + external;
    };
    console.log(-after(${calls / 5}) + after(${calls}));`;
  const { stdout, stderr } = spawnSync(
    process.execPath,
    ["--expose-gc", "--input-type=module", "-e", script],
    { encoding: "utf8" },
  );
  expect(Number.parseInt(stdout, 10), stderr).toBeLessThan(1_000_000);
}
