import { describe, expect, it } from "vitest";
import { seriesFromReturns } from "../../src/index.js";
import { expectClose, expectError } from "../support/expect.js";
import { codesOf, DAYS, readDays, riskOf, walkOf } from "./made-up.js";

const LOGS = DAYS.map(({ r }) => r);

describe("a rate", () => {
  /** Steps of a few basis points, whatever the level, which falls from 5% to 0.5%. */
  const level = ({ i, close }) => 5 - 0.015 * i + (close - 100) / 200 + 0.04 * Math.sin(i * i);
  const rate = (day) => level(day).toFixed(2);

  it.each(["yield", "DGS10", "US10Y", "SHIBOR_3M", "10年期国债收益率", "rate", "OBS_VALUE"])(
    "under the name %s gets a warning with the remedy",
    async (name) => {
      const { warnings } = riskOf(await readDays(name, rate));
      expect(warnings[0]).toEqual({
        code: "LOOKS_LIKE_RATE",
        message: expect.stringMatching(/--unit money/),
      });
    },
  );

  it("is known under the name close by its steps, unless it has a volume", async () => {
    const codesWith = async (volume) => codesOf(await readDays("Close,Volume", (day) => [rate(day), volume]));
    expect(codesOf(await readDays("close", rate))).toEqual(["LOOKS_LIKE_RATE"]);
    expect([await codesWith(0), await codesWith(1200)]).toEqual([["LOOKS_LIKE_RATE"], []]);
  });

  it("is known by percent signs, or by its ticker", async () => {
    for (const name of ["x", "close"])
      expect(codesOf(await readDays(name, (day) => `${rate(day)}%`))).toEqual(["LOOKS_LIKE_RATE"]);
    expect(codesOf(await readDays("ticker,close", (day) => ["^TNX", rate(day)]))).toEqual([
      "LOOKS_LIKE_RATE",
    ]);
  });

  it.each([
    ["yield", (day) => Math.max(level(day) - 1, 0).toFixed(2)],
    ["bills", (day) => Math.max(level(day) - 1, 0).toFixed(2)],
    ["close", (day) => (level(day) - 1).toFixed(2)],
    ["Bund", (day) => (level(day) - 4).toFixed(2)],
    ["收益率", rate],
  ])("at or below zero, or taken for returns, is an error under the name %s", (name, cell) =>
    expectError(() => readDays(name, cell), "BAD_VALUE", /interest rate.*--unit money/),
  );

  it.each([
    ["value", 0.5, ({ close }) => (close / 40).toFixed(2)],
    ["rate", 0.1, ({ close }) => (close / 90).toFixed(4)],
    ["exchange rate", 0.3, ({ close }) => (close / 20).toFixed(2)],
    ["Global High Yield ETF", 0.1, ({ close }) => (close / 5).toFixed(2)],
    ["PL", 0.4, ({ close }) => (close / 20).toFixed(2)],
    ["close", 0.8, ({ i, close }) => (i === 9 ? 0 : (close / 300).toFixed(2))],
  ])("is not a low price under the name %s", async (name, yearly, cell) => {
    for (const seed of [1, 2, 3])
      expect(codesOf(await readDays(name, cell, {}, walkOf(300, yearly, seed)))).toEqual([]);
  });
});

describe("the reader converts", () => {
  it.each([
    ["return", 1],
    ["gross_return", 1],
    ["return", 100],
  ])("gross returns in %s around %d", async (name, base) => {
    const { returns } = await readDays(name, ({ simple }) => base * (1 + simple));
    expectClose(
      returns,
      LOGS.map((r) => base * r),
      1e-9,
    );
  });

  it.each([
    ["log_price", Math.log],
    ["lnClose", (close) => Math.log(close / 100)],
    ["LogSP500", Math.log],
    ["log10_price", Math.log10],
  ])("the logarithms in %s", async (name, log) => {
    expectClose((await readDays(name, ({ close }) => log(close))).returns, LOGS.slice(1), 1e-8);
  });

  it.each([
    [100, 1],
    [1, 1e4],
  ])("rv to the unit of the returns, from %d and %d times their fractions", async (ofReturns, ofRv) => {
    const { measures, warnings } = await readDays("return,rv", ({ r }) => [ofReturns * r, ofRv * 1.5e-4]);
    expectClose(measures.rv[0], 1.5e-4 * ofReturns ** 2, 1e-12);
    expect(warnings).toBeUndefined();
  });
});

describe("a warning marks", () => {
  it.each([
    ["prices given as returns", "NOT_RETURNS", "return", ({ close }) => close],
    ["cumulative returns", "NOT_RETURNS", "return", ({ close }) => close / 1000 - 0.1],
    [
      "returns of ten days that overlap",
      "NOT_RETURNS",
      "return",
      ({ i, close }) => close / DAYS[Math.max(i - 10, 0)].close - 1,
    ],
    ["returns without their signs", "NOT_RETURNS", "return", ({ r }) => Math.abs(r)],
    ["gross returns given as prices", "NOT_PRICES", "close", ({ simple }) => 1 + simple],
    ["volumes given as prices", "NOT_PRICES", "close", ({ r }) => 1e6 * Math.exp(30 * r)],
    ["a change to percent", "MIXED_UNITS", "return", ({ i, r }) => (i > 140 ? 100 * r : r)],
    ["a late change to fractions", "MIXED_UNITS", "return", ({ i, r }) => (i > 294 ? r : 100 * r)],
    ["a volatility given as rv", "RV_SCALE", "return,rv", ({ r }) => [r, 0.012]],
    ["a yearly rv", "RV_SCALE", "close,rv", ({ close }) => [close, 0.04]],
  ])("%s", async (_, code, names, cells) => {
    expect(codesOf(await readDays(names, cells))).toContain(code);
  });

  it("gross returns in an array, which are left as they are", () => {
    const series = seriesFromReturns({ returns: DAYS.map(({ simple }) => 1 + simple), unit: "percent" });
    expect(series.warnings[0].message).toMatch(/gross returns/);
  });

  it("days that turn into weeks", async () => {
    const days = DAYS.filter(({ i }) => i < 200 || i % 5 === 0);
    expect(codesOf(await readDays("close", ({ close }) => close, {}, days))).toEqual(["MIXED_FREQUENCY"]);
  });
});

describe("a running total", () => {
  it.each(["cum_return", "累计收益率", "Cumulative P&L"])("in %s is refused", async (name) => {
    for (const start of [0, 0.6])
      await expectError(
        () => readDays(name, ({ close }) => close / 100 - 1 + start),
        "BAD_VALUE",
        /running total/,
      );
  });

  it("that grows from 1 is a price", async () => {
    expectClose((await readDays("cum_return", ({ close }) => close / 100)).returns, LOGS.slice(1), 1e-9);
  });
});

it("a volatility is not taken for a price", () =>
  expectError(
    () => readDays("Realized Volatility", ({ r }) => 0.01 + r * r),
    "AMBIGUOUS_INPUT",
    /None of them looks like prices/,
  ));
