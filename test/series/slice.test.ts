import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { seriesFromBars, seriesFromReturns, sliceSeries } from "../../src/index.js";
import { resampleSeries } from "../../src/series/bars/resample.js";
import { slotReturns } from "../../src/series/bars/slot-returns.js";
import { checkSeries } from "../../src/series/check.js";
import { expectClose, expectError } from "../support/expect.js";
import { edit, lunchMarket } from "./make-bars.js";

const bars = lunchMarket(1);
const series = seriesFromBars(bars);

describe("a slice", () => {
  it.each([[1, 3], [-2], [0, -1], [3, 1], [-99, 99]])(
    "from %i follows Array.slice",
    (start, end = undefined) => {
      const slice = sliceSeries(series, start, end);
      expect(slice.dates).toEqual(series.dates.slice(start, end));
      expect(slice.measures.rq).toEqual(series.measures.rq.slice(start, end));
      expect(checkSeries(slice)).toBe(slice);
    },
  );

  it("takes dates, and leaves out the end", () => {
    expect(sliceSeries(series, "2024-03-06", new Date("2024-03-08"))).toEqual(sliceSeries(series, 1, 3));
    return expectError(() => sliceSeries(series, "March"), "BAD_OPTION", /2015-06-08/);
  });

  it("can be cloned and sampled again as if built from its own bars", () => {
    const options = { interval: 20, kernel: true, overnight: true };
    const rebuilt = seriesFromBars(
      edit(bars, (column) => column.slice(240, 960)),
      options,
    );
    expect(resampleSeries(structuredClone(sliceSeries(series, 1, 3)), options)).toEqual(rebuilt);
  });
});

describe("slot returns", () => {
  it("include the night, mark empty slots, and sum to the day's return", () => {
    const gapped = edit(bars, (column) => column.filter((_, i) => i < 270 || i >= 300));
    const { slots, returns } = slotReturns(seriesFromBars(gapped), 30);
    expect([slots, returns.length, returns[1]]).toEqual([8, 32, Number.NaN]);
    expectClose(returns[0], Math.log(bars.close[269] / bars.close[239]), 1e-13);
    const sums = series.returns.map((_, d) =>
      returns.slice(8 * d, 8 * d + 8).reduce((sum, r) => sum + (r || 0), 0),
    );
    expectClose(sums, series.returns, 1e-11);
  });

  it("need bars", () =>
    expectError(
      () => slotReturns(seriesFromReturns({ returns: [1] }), 30),
      "MODEL_NEEDS_DATA",
      /intraday bars/,
    ));
});

it.each([
  ["a Promise", Promise.resolve(series), /Await/],
  ["an array", [0.01], /seriesFromReturns/],
  ["a file name", "prices.csv", /readSeries/],
  ["a bare object", { returns: [0.01] }, /not a series/],
  ["returns cut by hand", { ...series, returns: series.returns.slice(1) }, /sliceSeries/],
  ["a NaN return", { ...series, returns: series.returns.with(1, Number.NaN) }, /NaN in row 2/],
])("%s in place of a series is refused with a remedy", (_, value, message) =>
  expectError(() => checkSeries(value), "BAD_VALUE", message),
);

it("the example in the manual gives what it says", () => {
  const page = readFileSync(new URL("../../docs/realized-measures.md", import.meta.url), "utf8");
  const code = /```js\nimport .*\n([^`]*)```/.exec(page)[1];
  const printed = [];
  new Function("seriesFromBars", "console", code)(seriesFromBars, {
    log: (...parts) => printed.push(parts.join(" ")),
  });
  expect(printed).toEqual([/\/\/ (.*)\n$/.exec(code)[1]]);
});
