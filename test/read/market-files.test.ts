import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readSeries } from "../../src/read/read-series.js";
import { expectClose, expectError } from "../support/expect.js";
import { csvColumns, describeShared, sharedJson, sharedPath } from "../support/shared.js";
import { sweep } from "../support/suite.js";

const read = (name, options) => readSeries(readFileSync(sharedPath(`data/${name}`)), options);
const sum = (values) => values.reduce((a, b) => a + b);

describeShared("readSeries on market files", () => {
  it.each(sweep(["csi300-15min.csv", "ssec-1min.csv"]))(
    "gives the reference measures of %s",
    async (name) => {
      const expected = csvColumns(sharedPath(`reference/measures-${name}`));
      const series = await read(name);
      expect(series.dates).toEqual(expected.date);
      expectClose(series.returns, expected.return.map(Number), 1e-9);
      for (const key of ["rv", "range"])
        expectClose(series.measures[key], expected[key].map(Number), 1e-9, key);
    },
  );

  it.each([
    ["csi300-daily.csv", 4724, "2021-06-25", 5239.9684 / 1316.46],
    ["hsi-daily.csv", 8089, "2019-09-30", 26092.269531 / 2568.300049],
    ["twii-daily.csv", 5468, "2019-10-01", 10967.650391 / 8996.686523],
  ])("leads from the first close of %s to its last", async (name, count, lastDate, growth) => {
    const { dates, returns } = await read(name);
    expect([returns.length, dates.at(-1)]).toEqual([count, lastDate]);
    expectClose(sum(returns), Math.log(growth), 1e-10);
  });

  it("reads bars that have only closes, through clock changes", async () => {
    const series = await read("usdchf-30min.csv");
    expect([series.dates[0], series.close.at(-1)]).toEqual(["1996-04-02", 1.7429]);
    expect(series.measures.rv.every(Number.isFinite)).toBe(true);
  });

  it.each([
    ["ssec-daily-rv.csv", undefined, 5104, 0.237061257582653, 2.06429396810753],
    ["dem2gbp.csv", undefined, 1974, 0.12533286, undefined],
    ["engle-manganelli.txt", { columns: { return: 2 } }, 3392, 1.658412802, undefined],
    ["sp500-realized.csv", undefined, 4096, undefined, 0.37209668],
  ])("keeps the percent values of %s", async (name, options, count, firstReturn, firstRv) => {
    const { unit, dates, returns, measures } = await read(name, options);
    expect([unit, dates.length, returns[0], measures?.rv[0]]).toEqual([
      "percent",
      count,
      firstReturn,
      firstRv,
    ]);
  });

  it("reads the workbook, and knows the weekly file for weekly", async () => {
    const { dates, close, returns, notes } = await read("vendor/wind_fields_daily.xlsx");
    expect(notes[0]).toMatch(/4,789 rows of prices, 2001-01-02 to 2020-09-29/);
    expect([dates.length, close.at(-1)]).toEqual([4788, 3224.3593]);
    expectClose(sum(returns), Math.log(3224.3593 / 2103.469), 1e-10);
    expect((await read("vendor/eastmoney_akshare_weekly.csv")).frequency).toBe("weekly");
  });

  it("reads each layout as the reference does", async () => {
    for (const { file, options, onlyDay, noPrices, ...expected } of sharedJson("reference/layouts.json")) {
      const run = () => read(`layouts/${file}`, options);
      if (onlyDay) await expectError(run, "TOO_LITTLE_DATA", `one trading day, ${onlyDay}`);
      else if (noPrices) await expectError(run, "AMBIGUOUS_INPUT", /None of them looks like prices/);
      else {
        const { dates, returns, unit } = await run();
        const [first, last] = [dates[0], dates.at(-1)].map((date) => date.slice(0, expected.lastDate.length));
        expect([dates.length, first, last], file).toEqual([
          expected.returns,
          expected.firstDate,
          expected.lastDate,
        ]);
        expectClose(sum(returns) / (unit === "percent" ? 100 : 1), expected.sum, 1e-8, file);
      }
    }
  });

  it("reads a vendor's file as the reference does", async () => {
    for (const { file, returns, firstDate, lastDate, onlyDay, prices, sum: total } of sharedJson(
      "reference/vendor.json",
    )) {
      const run = () => read(`vendor/${file}`);
      if (onlyDay)
        await expectError(run, "TOO_LITTLE_DATA", `${prices} prices on one trading day, ${onlyDay}`);
      else {
        const series = await run();
        expect([series.dates.length, series.dates[0], series.dates.at(-1)], file).toEqual([
          returns,
          firstDate,
          lastDate,
        ]);
        expectClose(sum(series.returns), total, 1e-9, file);
      }
    }
  });
});
