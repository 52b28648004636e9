import { expect, it } from "vitest";
import { numericStamps } from "../../src/read/cells/numeric-stamps.js";
import { readSeries } from "../../src/read/read-series.js";
import { file } from "./samples.js";

// The values are small enough to be fractions, so the name alone decides. pandas' pct_change gives fractions.
it.each([
  ["return", "fraction"],
  ["return_pct", "percent"],
  ["return (%)", "percent"],
  ["pct_change", "fraction"],
])("small returns under the name %s have the unit %s", async (name, unit) => {
  const text = file(`date,${name}`, ({ date, open, close }) => `${date},${(close / open - 1).toFixed(5)}`);
  expect((await readSeries(text, { columns: { return: name } })).unit).toBe(unit);
});

it("a spreadsheet's times, saved to six decimals of a day, fall on their own minute", () => {
  // A spreadsheet counts 2020-01-13 as day 43,843.
  const minutes = [...Array(1440).keys()];
  const cells = minutes.map((minute) => (43_843 + minute / 1440).toFixed(6));
  const parse = numericStamps(cells).parser();
  expect(cells.map((cell) => parse(cell))).toEqual(minutes.map((minute) => Date.UTC(2020, 0, 13, 0, minute)));
});
