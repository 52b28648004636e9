import { describe, expect, it } from "vitest";
import { fit, seriesFromReturns } from "../../src/index.js";
import { numericStamps } from "../../src/read/cells/numeric-stamps.js";
import { expectClose, expectError } from "../support/expect.js";
import { codesOf, DAYS, everyNthDay, readDays, riskOf, walkOf } from "./made-up.js";

const CALM = walkOf(300, 0.02);
const POSITION = { position: 1e6 };

describe("a file's unit", () => {
  it.each([
    ["return", 0.2, 1, "fraction"],
    ["return", 0.2, 100, "percent"],
    ["return", 0.2, 1e-4, "fraction"],
    ["return", 0.2, 1e6, "money"],
    ["return", 0.85, 1, "fraction"],
    ["return", 0.04, 100, "percent"],
    ["return_pct", 0.2, 1, "fraction"],
    ["return (%)", 0.2, 1, "fraction"],
    ["pct_change", 0.2, 1, "fraction"],
    ["涨跌幅", 0.2, 100, "percent"],
    ["return (%)", 0.02, 100, "percent"],
    ["ret_pct", 0.02, 100, "percent"],
  ])("under the name %s, at a volatility of %d times %d, is %s", async (name, yearly, scale, unit) => {
    const series = await readDays(name, ({ r }) => r * scale, {}, walkOf(300, yearly));
    expect([series.unit, codesOf(series)]).toEqual([unit, []]);
  });

  it("is doubted where the name ends in percent, and a peg could be that calm", async () => {
    const pegged = (name, options) => readDays(name, ({ r }) => 100 * r, options, walkOf(300, 0.006));
    const { warnings } = riskOf(await pegged("Return (%)"));
    expect(warnings).toEqual([
      { code: "IMPLAUSIBLE_UNIT", message: expect.stringMatching(/0\.\d+% if they are in percent.*--unit/) },
    ]);
    expect(codesOf(await pegged("Return (%)", { unit: "percent" }))).toEqual([]);
  });

  it("does not turn on one huge value", async () => {
    expect((await readDays("return", ({ r, i }) => (i === 99 ? 190 : r))).unit).toBe("fraction");
  });

  it.each([7, 30, 91])("allows for rows that are %d days apart", async (step) => {
    const days = walkOf(120, 0.6 * Math.sqrt((252 * step) / 365), 1, everyNthDay(step, 120));
    const series = await readDays("return", ({ r }) => r, {}, days);
    expect([series.unit, codesOf(series)]).toEqual(["fraction", []]);
  });

  it.each([
    ["calm percentages", "return", ({ r }) => 100 * r, CALM],
    ["wild fractions under a vendor's name for percent", "pct_chg", ({ simple }) => simple, walkOf(300, 1.5)],
    [
      "a coin's fractions, named as percent",
      "return %",
      ({ r }) => r,
      walkOf(300, 1.5, 1, everyNthDay(1, 300)),
    ],
  ])("is left open for %s", async (_, name, cell, days) => {
    const series = await readDays(name, cell, { returnType: "log" }, days);
    expect([...series.returns]).toEqual(days.map(cell));
    expect(codesOf(riskOf(series))).toEqual(["AMBIGUOUS_UNIT"]);
    await expectError(() => riskOf(series, POSITION), "AMBIGUOUS_INPUT", /--unit/);
  });

  it.each([
    ["the option", "return", ({ r }) => 100 * r, { unit: "percent" }],
    ["percent signs", "return", ({ r }) => `${100 * r}%`, {}],
    ["prices", "return,close", ({ r, close }) => [100 * r, close], { columns: { return: "return" } }],
  ])("is settled by %s", async (_, names, cells, options) => {
    const risk = riskOf(await readDays(names, cells, options, CALM), POSITION);
    const twin = riskOf(seriesFromReturns({ returns: CALM.map(({ r }) => r) }), POSITION);
    expect(risk.warnings).toEqual([]);
    expectClose(risk.amounts.valueAtRisk, twin.amounts.valueAtRisk, 1e-9);
  });

  it("is not settled by another instrument's prices", async () => {
    const cells = ({ r, i }) => [100 * r, walkOf(300, 0.02, 2)[i].close];
    const series = await readDays("return,close", cells, { columns: { return: 2 } }, CALM.slice(0, 80));
    expect(codesOf(series)).toEqual(["AMBIGUOUS_UNIT"]);
  });

  it("is percent where simple returns fall below −1", async () => {
    const series = await readDays("pct_chg", ({ r, i }) => (i % 100 === 50 ? -1.2 : 100 * r), {}, CALM);
    expect([series.unit, codesOf(series)]).toEqual(["percent", []]);
  });

  it.each(["ret_bps", "收益率(基点)"])("is percent for the basis points of %s", async (name) => {
    const series = await readDays(name, ({ r }) => 1e4 * r);
    expect(series.unit).toBe("percent");
    expectClose(
      series.returns,
      DAYS.map(({ r }) => 100 * r),
      1e-12,
    );
  });

  it.each([
    [1e-4, "fraction", []],
    [1, "percent", []],
    [0.015, "fraction", ["AMBIGUOUS_UNIT"]],
  ])("for measures alone, with an rv of %d, is %s", async (rv, unit, codes) => {
    const series = await readDays("rv", ({ i }) => (i === 9 ? 1e6 : rv));
    expect([series.unit, codesOf(series)]).toEqual([unit, codes]);
  });

  it("is doubted where the option is a hundred times off", async () => {
    expect(codesOf(await readDays("return", ({ r }) => r, { unit: "percent" }))).toEqual([
      "IMPLAUSIBLE_UNIT",
    ]);
    const large = await readDays("return", ({ r }) => 100 * r, { unit: "fraction" });
    expect(codesOf(large)).toEqual(["IMPLAUSIBLE_UNIT"]);
    await expectError(() => riskOf(large, POSITION), "AMBIGUOUS_INPUT", /far too large/);
  });
});

it.each([
  ["percentages", DAYS],
  ["calm percentages", CALM],
])("an array of %s without a unit stays as it is, with a warning and no amounts", async (_, days) => {
  const returns = days.map(({ r }) => 100 * r);
  const series = seriesFromReturns({ returns });
  expect([series.unit, [...series.returns], codesOf(series)]).toEqual([
    "fraction",
    returns,
    ["AMBIGUOUS_UNIT"],
  ]);
  await expectError(() => riskOf(series, POSITION), "AMBIGUOUS_INPUT", /unit: "percent"/);
  expect(riskOf(seriesFromReturns({ returns, unit: "percent" }), POSITION).warnings).toEqual([]);
});

describe("profits in money", () => {
  const profit = ({ r }) => 100 * r;
  it.each([
    "pnl",
    "Daily P/L",
    "P&L (USD)",
    "NetProfit",
    "Gain/Loss",
    "当日盈亏",
    "損益",
    "Lucro",
    "прибыль",
  ])("are known by the name %s", async (name) => {
    const { unit, returns } = await readDays(name, profit);
    expect([unit, [...returns]]).toEqual(["money", DAYS.map(profit)]);
  });

  it("are known by currency signs, by the option, or as the changes of the price beside them", async () => {
    const accounts = ({ r }) => (r < 0 ? `($${-100 * r})` : `$${100 * r}`);
    for (const series of [await readDays("x", accounts), await readDays("r", profit, { unit: "money" })])
      expect([series.unit, [...series.returns]]).toEqual(["money", DAYS.map(profit)]);
    const changes = ({ close, previous }) => [close, close - previous];
    expect((await readDays("close,d", changes, { columns: { return: "d" } })).unit).toBe("money");
  });

  it("are not taken where the name or the size says that they are shares", async () => {
    expect((await readDays("pnl_pct", profit)).unit).toBe("percent");
    expect((await readDays("pnl", ({ r }) => r)).unit).toBe("fraction");
  });

  it("are found beside a running total, and keep a loss of 99", async () => {
    const series = await readDays("pnl,cum_pnl", (day) => [day.i === 5 ? -99 : profit(day), day.close - 100]);
    expect([series.returns.length, series.returns[5]]).toEqual([300, -99]);
  });

  it("give VaR in money, and refuse whatever needs a share", async () => {
    const series = await readDays("pnl,rv,jump", ({ r }) => [1e6 * r, (1e6 * r) ** 2 + 1e6, 0]);
    const twin = seriesFromReturns({ returns: DAYS.map(({ r }) => r) });
    expectClose(riskOf(series).valueAtRisk, 1e6 * riskOf(twin).valueAtRisk, 1e-9);
    await expectError(() => riskOf(series, POSITION), "BAD_OPTION", /amounts already/);
    await expectError(() => fit(series, { model: "loghar-cj+evt" }), "MODEL_NEEDS_DATA", /fractions/);
    const seasonal = { model: { name: "nig-dcs", seasonal: true } };
    await expectError(() => fit(series, seasonal), "MODEL_NEEDS_DATA", /seasonal/);
  });
});

it.each([
  ["loss", "percent"],
  ["Daily Losses", "percent"],
  ["损失", "percent"],
  ["dailyloss", "percent"],
  ["Pérdida", "percent"],
  ["убыток", "percent"],
  ["손실", "percent"],
  ["loss_usd", "money"],
  ["亏损(元)", "money"],
])("a column named %s has its sign turned, and the unit %s", async (name, unit) => {
  const series = await readDays(name, ({ r }) => -100 * r);
  expect([series.unit, [...series.returns]]).toEqual([unit, DAYS.map(({ r }) => 100 * r)]);
  expect(series.notes.join()).toMatch(/Turned the sign/);
});

it.each(["income (loss)", "win/loss", "return after losses"])(
  "a column named %s keeps its sign",
  async (name) => {
    const { returns } = await readDays(name, ({ r }) => 100 * r);
    expect([...returns]).toEqual(DAYS.map(({ r }) => 100 * r));
  },
);

it.each(["Var. %", "Variación %", "騰落率"])("a column named %s holds simple returns", async (name) => {
  const { returns } = await readDays(name, ({ simple }) => 100 * simple);
  expectClose(
    returns,
    DAYS.map(({ r }) => 100 * r),
    1e-9,
  );
});

it("a spreadsheet's times, saved to six decimals of a day, fall on their own minute", () => {
  // A spreadsheet counts 2020-01-13 as day 43,843.
  const minutes = [...Array(1440).keys()];
  const cells = minutes.map((minute) => (43_843 + minute / 1440).toFixed(6));
  const parse = numericStamps(cells).parser();
  expect(cells.map((cell) => parse(cell))).toEqual(minutes.map((minute) => Date.UTC(2020, 0, 13, 0, minute)));
});
