import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  fit,
  forecast,
  portfolio,
  readInstruments,
  seriesFromPrices,
  seriesFromReturns,
  sliceSeries,
} from "../../src/index.js";
import { expectClose, expectError } from "../support/expect.js";
import { describeShared, sharedJson, sharedPath } from "../support/shared.js";
import { closesOf, pricesOf, valued } from "./market.js";

const MARKET = closesOf(["A", "B", "C", "000007"], 700);
const { dates, closes } = MARKET;
const PRICES = pricesOf(MARKET);
const VALUES = { A: 400_000, B: 250_000, C: -100_000 };
const BOOK = valued(VALUES);

const sum = (values) => values.reduce((a, b) => a + b);
const profitsOf = (values) =>
  dates
    .slice(1)
    .map((_, t) =>
      sum(Object.entries(values).map(([name, value]) => value * (closes[name][t + 1] / closes[name][t] - 1))),
    );
const seriesOf = (values) =>
  seriesFromReturns({ dates: dates.slice(1), returns: profitsOf(values), unit: "money" });
const shortfallOf = (values, options) => forecast(seriesOf(values), options)[0].expectedShortfall;
const numbersOf = ({ gross, net, forecasts, holdings, worstDays, stressedShortfall }) => [
  gross,
  net,
  ...forecasts.flatMap(({ valueAtRisk, expectedShortfall }) => [valueAtRisk, expectedShortfall]),
  ...holdings
    .toSorted((a, b) => a.instrument.localeCompare(b.instrument))
    .flatMap(({ value, contribution, alone, without }) => [value, contribution, alone, without]),
  ...worstDays.map(({ loss }) => loss),
  stressedShortfall.value,
];
const warningsOf = ({ forecasts }) =>
  forecasts[0].warnings.map(({ code, instrument }) => `${code} ${instrument}`);
const edited = (name, edit) => pricesOf({ dates, closes: { ...closes, [name]: closes[name].map(edit) } });

describe("a portfolio", () => {
  const result = portfolio(PRICES, BOOK);

  it.each([{}, { model: "gjr+evt", window: 500, levels: [0.99] }, { horizon: 5, paths: 1000 }])(
    "is the forecast of its profits, with %j",
    (options) => {
      const { forecasts, holdings, gross, net } = portfolio(PRICES, BOOK, options);
      expect([gross, net]).toEqual([750_000, 550_000]);
      expectClose(forecasts[0].expectedShortfall, shortfallOf(VALUES, options), 1e-6);
      expectClose(holdings[2].alone, shortfallOf({ C: VALUES.C }, options), 1e-6);
      expectClose(holdings[2].without, shortfallOf({ A: VALUES.A, B: VALUES.B }, options), 1e-6);
    },
  );

  it("shares its ES by the losses on the worst standardized days, so that a hedge's part is negative", () => {
    const { standardizedReturns: z, volatility } = fit(seriesOf(VALUES), { model: "pooled" });
    const worst = [...z.keys()].sort((a, b) => z[a] - z[b]).slice(0, 34);
    const lossOf = (profits) => sum(worst.map((day) => profits[day] / volatility[day]));
    const share = lossOf(profitsOf({ C: VALUES.C })) / lossOf(profitsOf(VALUES));
    expect(share).toBeLessThan(0);
    expectClose(result.holdings[2].contribution, share * result.forecasts[0].expectedShortfall, 1e-9);
  });

  it("has the worst days, and the worst ES of any 250 days", () => {
    const losses = profitsOf(VALUES).map((profit) => -profit);
    const descending = (values) => values.toSorted((a, b) => b - a);
    expectClose(
      result.worstDays.map(({ loss }) => loss),
      descending(losses).slice(0, 5),
      1e-9,
    );
    const shortfalls = losses.slice(249).map((_, first) => {
      const sorted = descending(losses.slice(first, first + 250));
      return (sum(sorted.slice(0, 6)) + 0.25 * sorted[6]) / 6.25;
    });
    const first = shortfalls.indexOf(Math.max(...shortfalls));
    expectClose(result.stressedShortfall.value, shortfalls[first], 1e-9);
    expect(result.stressedShortfall).toMatchObject({ from: dates[first + 1], to: dates[first + 250] });
  });

  it("adds up, doubles, and ignores order and splitting", () => {
    const size = fc.integer({ min: -500, max: 500 }).filter(Boolean);
    const property = fc.property(size, size, size, (A, B, C) => {
      const book = valued({ A, B, C });
      const own = portfolio(PRICES, book);
      expectClose(
        sum(own.holdings.map(({ contribution }) => contribution)),
        own.forecasts[0].expectedShortfall,
        1e-9,
      );
      expectClose(
        numbersOf(portfolio(PRICES, valued({ A: 2 * A, B: 2 * B, C: 2 * C }))),
        numbersOf(own).map((x) => 2 * x),
        1e-12,
      );
      expect(numbersOf(portfolio(PRICES, book.toReversed()))).toEqual(numbersOf(own));
      expect(numbersOf(portfolio(PRICES, [...valued({ A: A - 7, B, C }), ...valued({ A: 7 })]))).toEqual(
        numbersOf(own),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 8 });
  });

  it("values quantities at the last close before the date, and sees nothing after it", () => {
    const holdings = [
      { instrument: "A", quantity: 10 },
      { instrument: "7", weight: -0.5 },
    ];
    const options = { position: 1000, date: dates[600] };
    const within = portfolio(PRICES, holdings, options);
    expect(within.holdings.map(({ instrument, value }) => [instrument, value])).toEqual([
      ["A", 10 * closes.A[599]],
      ["000007", -500],
    ]);
    expect(numbersOf(within)).toEqual(
      numbersOf(
        portfolio(
          pricesOf(MARKET, (_, day) => day < 600),
          holdings,
          options,
        ),
      ),
    );
  });

  it("reads returns in percent as such", () => {
    const B = seriesFromReturns({
      dates: PRICES.B.dates,
      returns: PRICES.B.returns.map((r) => 100 * r),
      unit: "percent",
    });
    expectClose(numbersOf(portfolio({ ...PRICES, B }, BOOK)), numbersOf(result), 1e-9);
  });

  it("keeps a holding that nets to nothing, and has no risk without its only other one", () => {
    const { holdings } = portfolio(PRICES, [...valued({ A: 5, B: 9 }), ...valued({ B: -9 })]);
    expect(holdings).toMatchObject([
      { without: 0 },
      { instrument: "B", value: 0, contribution: 0, alone: 0 },
    ]);
  });

  it("earns nothing on a holding while it has no price, and then the whole move", () => {
    const { series } = portfolio(
      pricesOf(MARKET, (name, day) => name !== "B" || day < 300 || day > 302),
      BOOK,
    );
    const others = profitsOf({ A: VALUES.A, C: VALUES.C });
    expectClose(
      series.returns.slice(299, 303),
      [...others.slice(299, 302), others[302] + VALUES.B * (closes.B[303] / closes.B[299] - 1)],
      1e-9,
    );
  });
});

describe("a holding's warning", () => {
  const young = pricesOf(MARKET, (name, day) => name !== "B" || day >= 500);

  it("is absent from sound prices", () => expect(warningsOf(portfolio(PRICES, BOOK))).toEqual([]));

  it("shows a split in a small holding, which exclude mends", () => {
    const [prices, book] = [
      edited("B", (close, day) => (day < 695 ? 2 * close : close)),
      valued({ A: 400_000, B: 4000 }),
    ];
    const { forecasts, holdings } = portfolio(prices, book);
    expect(forecasts[0].warnings).toMatchObject([{ code: "SUSPECT_DAY", instrument: "B", date: dates[695] }]);
    expect(holdings[1].warnings[0].message).toMatch(/^B: .*split/);
    const [mended, clean] = [prices, PRICES].map((all) => portfolio(all, book, { exclude: [dates[695]] }));
    expectClose(numbersOf(mended), numbersOf(clean), 1e-9);
    expect(warningsOf(mended)).toEqual([]);
  });

  it("quotes the numbers of the side that it is held on", () => {
    const prices = edited("B", (close, day) => (day < 695 ? 2 * close : close));
    const [long, short] = forecast(prices.B, { levels: [0.99], sides: ["long", "short"] }).map(
      ({ warnings }) => `B: ${warnings[0].message}`,
    );
    const messageAt = (B) =>
      portfolio(prices, valued({ A: 400_000, B }), { levels: [0.99] }).holdings[1].warnings[0].message;
    expect(short).not.toBe(long);
    expect([messageAt(4000), messageAt(-4000)]).toEqual([long, short]);
  });

  it("shows an old split that only the worst days feel", () => {
    const { forecasts } = portfolio(
      edited("B", (close, day) => (day < 50 ? 2 * close : close)),
      BOOK,
      { window: 400 },
    );
    expect(forecasts[0].warnings).toMatchObject([
      { instrument: "B", date: dates[50], message: expect.stringMatching(/stressed ES/) },
    ]);
  });

  it("shows prices that are old or stand still", () => {
    expect(
      warningsOf(
        portfolio(
          pricesOf(MARKET, (name, day) => name !== "C" || day < 698),
          BOOK,
        ),
      ),
    ).toEqual(["STALE_DATA C"]);
    expect(
      warningsOf(
        portfolio(
          edited("C", (close, day) => (day < 690 ? close : closes.C[689])),
          BOOK,
        ),
      ),
    ).toEqual(["CLOSED_DAYS C"]);
  });

  it("shows a history that is cut short, which a proxy mends", () => {
    const cut = portfolio(young, BOOK);
    expect([cut.series.dates.length, warningsOf(cut)]).toEqual([199, ["SHORT_HISTORY B"]]);
    const mended = portfolio(
      young,
      BOOK.map((holding) => (holding.instrument === "B" ? { ...holding, proxy: "A" } : holding)),
    );
    const expected = [
      ...profitsOf({ A: 650_000, C: VALUES.C }).slice(0, 500),
      ...profitsOf(VALUES).slice(500),
    ];
    expectClose(mended.series.returns, expected, 1e-8);
    expect(warningsOf(mended)).toEqual([]);
  });
});

describe("a portfolio refuses", () => {
  const weekly = (offset) => pricesOf(MARKET, (_, day) => day % 5 === offset);
  const bare = (options) =>
    seriesFromReturns({ returns: PRICES.B.returns, dates: PRICES.B.dates, ...options });
  const flat = seriesFromPrices({ dates, close: dates.map(() => 1) });

  it.each([
    ["an unknown instrument", {}, valued({ AB: 1 }), "BAD_VALUE", /"AB" \(nearest: "A"\)/],
    ["a code that fits two", { "07": PRICES.A }, valued({ 7: 1 }), "AMBIGUOUS_INPUT", /"000007" or "07"/],
    ["no exposure", {}, [...valued({ A: 1 }), ...valued({ A: -1 })], "NO_VARIATION", /no exposure/],
    ["prices that never move", { A: flat }, valued({ A: 1 }), "NO_VARIATION", /no exposure/],
    [
      "no common history",
      { A: sliceSeries(PRICES.A, 0, 300), B: sliceSeries(PRICES.B, 400) },
      BOOK,
      "TOO_LITTLE_DATA",
      /"A" ends.*"B" begins/,
    ],
    [
      "too short a history",
      { B: sliceSeries(PRICES.B, -20) },
      BOOK,
      "TOO_LITTLE_DATA",
      /begins with "B".*proxy/,
    ],
    ["days beside weeks", { B: weekly(0).B }, BOOK, "BAD_VALUE", /"A" has daily prices and "B" has weekly/],
    [
      "weeks that are dated otherwise",
      { ...weekly(0), B: weekly(4).B },
      BOOK,
      "BAD_VALUE",
      /not of the same dates/,
    ],
    ["undated returns", { B: bare({ dates: undefined }) }, BOOK, "BAD_VALUE", /"B": It has no dates/],
    ["profits", { B: bare({ unit: "money" }) }, BOOK, "BAD_VALUE", /"B": It holds profits/],
    [
      "an unknown unit",
      { B: bare({ returns: PRICES.B.returns.map((r) => 100 * r) }) },
      BOOK,
      "AMBIGUOUS_INPUT",
      /"B": The unit/,
    ],
    [
      "a quantity without a price",
      { B: bare() },
      [{ instrument: "B", quantity: 1 }],
      "BAD_VALUE",
      /no prices/,
    ],
    ["weights without a position", {}, [{ instrument: "A", weight: 1 }], "BAD_OPTION", /--position/],
    ["two sizes", {}, [{ instrument: "A", value: 1, quantity: 1 }], "BAD_VALUE", /one finite number/],
    ["a size that is no number", {}, valued({ A: NaN }), "BAD_VALUE", /value NaN/],
  ])("%s", (_, prices, holdings, code, message) =>
    expectError(() => portfolio({ ...PRICES, ...prices }, holdings), code, message),
  );
});

describeShared("portfolios of real shares", () => {
  it("agree with the reference", async () => {
    const read = new Map();
    for (const { prices, given, date, level, ...expected } of sharedJson("reference/portfolios.json")) {
      if (!read.has(prices))
        read.set(prices, await readInstruments(readFileSync(sharedPath(`data/${prices}`))));
      const result = portfolio(read.get(prices), given, { levels: [level], date });
      const { holdings, worstDay, stressedShortfall: value } = expected;
      expect([result.series.dates.length, result.worstDays[0].date]).toEqual([expected.days, worstDay.date]);
      const wanted = numbersOf({
        ...expected,
        forecasts: [expected],
        holdings,
        worstDays: [worstDay],
        stressedShortfall: { value },
      });
      expectClose(numbersOf({ ...result, worstDays: result.worstDays.slice(0, 1) }), wanted, 1e-6);
    }
  });
});

it("refuses returns that are far too large for their unit", () => {
  const { dates, returns } = Object.values(PRICES)[0];
  const wild = {
    dates,
    returns: returns.map((move) => 200 * move),
    unit: "fraction",
    frequency: "daily",
    notes: [],
  };
  return expectError(
    () => portfolio({ wild }, [{ instrument: "wild", value: 1 }]),
    "AMBIGUOUS_INPUT",
    /too large/,
  );
});
