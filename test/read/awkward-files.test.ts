import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import {
  forecast,
  readSeries,
  seriesFromBars,
  seriesFromPrices,
  seriesFromReturns,
} from "../../src/index.js";
import { realSeries } from "../support/data.js";
import { expectClose, expectError } from "../support/expect.js";
import { csvColumns, describeShared, sharedJson, sharedPath } from "../support/shared.js";
import { codesOf } from "./made-up.js";

const read = (name, options) => realSeries(`awkward/${name}.csv`, options);
const textOf = (name) => csvColumns(sharedPath(`data/awkward/${name}.csv`));
const numbersOf = (name, column) => textOf(name)[column].map(Number);
const riskOf = (series, options = {}) =>
  forecast(series, { model: "ensemble", levels: [0.99], ...options })[0];

/** The file's forecast, which is that of a twin made from its cells by hand. */
async function sameRisk(name, twin, options = {}) {
  const [risk, expected] = [await read(name), twin].map((series) => riskOf(series, options));
  expectClose(
    [risk.valueAtRisk, risk.expectedShortfall],
    [expected.valueAtRisk, expected.expectedShortfall],
    1e-4,
  );
  expect(codesOf(risk)).toEqual(codesOf(expected));
  return risk;
}

describeShared("files that mislead", () => {
  it.each(["monthly-fractions", "one-huge-return", "pct-name-fractions"])(
    "%s holds fractions",
    async (name) => {
      const series = await read(name);
      expect([series.unit, codesOf(series)]).toEqual(["fraction", []]);
    },
  );

  it("calm-percent gets a warning, and no amounts until its unit is given", async () => {
    const series = await read("calm-percent");
    expect(codesOf(riskOf(series))).toContain("AMBIGUOUS_UNIT");
    await expectError(() => riskOf(series, { position: 1e6 }), "AMBIGUOUS_INPUT", /--unit/);
    expect(codesOf(await read("calm-percent", { unit: "percent" }))).toEqual([]);
  });

  it("pnl-in-money gives VaR in money", async () => {
    const series = await read("pnl-in-money");
    const twin = seriesFromReturns({ returns: numbersOf("pnl-in-money", "pnl").map((pnl) => pnl / 1e6) });
    expect(series.unit).toBe("money");
    expectClose(riskOf(series).valueAtRisk, 1e6 * riskOf(twin).valueAtRisk, 1e-4);
    expectClose(riskOf(series, { window: 1000 }).valueAtRisk, 14_300, 0.01);
  });

  it("loss-column is read from the tail of its losses", async () => {
    const twin = seriesFromReturns({ returns: numbersOf("loss-column", "loss").map((loss) => -loss) });
    expectClose((await sameRisk("loss-column", twin, { window: 1000 })).expectedShortfall, 0.0207, 0.005);
  });

  it("simple-returns gives the amount of its log returns", async () => {
    const twin = seriesFromReturns({ returns: numbersOf("simple-returns", "simple_return").map(Math.log1p) });
    const { amounts } = await sameRisk("simple-returns", twin, { position: 1e6, window: 1000 });
    expectClose(amounts.valueAtRisk, 86_133, 0.01);
  });

  it("ex-rights-pre-close gives the forecast of the exchange's own returns", async () => {
    const [close, previous] = ["close", "pre_close"].map((name) => numbersOf("ex-rights-pre-close", name));
    const twin = seriesFromReturns({
      returns: close.map((price, i) => Math.log(price / previous[i])).slice(1),
    });
    expectClose((await sameRisk("ex-rights-pre-close", twin, { window: 508 })).valueAtRisk, 0.063, 0.005);
  });

  it("last-bar-at-midnight gives the forecast of the same bars, stamped at their starts", async () => {
    const name = "last-bar-at-midnight";
    const times = textOf(name).time.map((time) => Date.parse(`${time}Z`) - 3_600_000);
    const twin = seriesFromBars({ times, open: numbersOf(name, "open"), close: numbersOf(name, "close") });
    const { date, valueAtRisk } = await sameRisk(name, twin);
    expect([date, valueAtRisk > 0.05]).toEqual(["2024-02-05", true]);
  });

  it("negative-oil gives a forecast from 2021", async () => {
    await expectError(() => read("negative-oil"), "BAD_VALUE", /-36.98.*--from/);
    const { Date: dates, Price: prices } = textOf("negative-oil");
    const start = dates.indexOf("2020-12-31");
    const twin = seriesFromPrices({ dates: dates.slice(start), close: prices.slice(start).map(Number) });
    expect(riskOf(await read("negative-oil", { from: "2021-01-01" }))).toEqual(riskOf(twin));
  });

  it("yield gets a warning, and 320-day-gap a note", async () => {
    expect(codesOf(riskOf(await read("yield")))).toContain("LOOKS_LIKE_RATE");
    expect((await read("320-day-gap")).notes.join()).toMatch(/320 days, from 2021-12-31 to 2022-11-16/);
  });

  it.each(["netease_suspended.csv", "fund_nav.csv", "simple_returns.txt"])(
    "%s has the reference's returns",
    async (name) => {
      const {
        options,
        returns: count,
        sum,
      } = sharedJson("reference/layouts.json").find(({ file }) => file === name);
      const { returns, unit } = await realSeries(`layouts/${name}`, options);
      expect(returns.length).toBe(count);
      expectClose(returns.reduce((a, b) => a + b) / (unit === "percent" ? 100 : 1), sum, 1e-8);
    },
  );

  it.each([
    "dem2gbp.csv",
    "nikkei.csv",
    "vendor/fred_DEXCHUS.csv",
    "panel/realized/idx_rut.csv",
    "panel/ohlc/fx_audusd.csv",
  ])("%s, which is sound, gets no warning", async (name) =>
    expect(codesOf(await readSeries(readFileSync(sharedPath(`data/${name}`))))).toEqual([]),
  );
});
