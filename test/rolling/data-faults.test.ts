// Each fault is one edit to a made-up market, whose clean twin has no warning.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { forecast, seriesFromReturns } from "../../src/index.js";
import { dayOf, isoDate, weekdaysFrom } from "../../src/series/calendar.js";
import { ROOT } from "../support/cli.js";
import { expectClose } from "../support/expect.js";
import { barsWithout, dailyRows, scaled, seriesOfRows } from "../support/markets.js";
import { seeded } from "../support/random.js";
import { garchReturns, intradayReturns } from "../support/simulate.js";
import { besidesShortWindow } from "../support/warnings.js";

const DAYS = 600;
const rows = dailyRows(DAYS, 3);
const { normal } = seeded(2);
const steady = Array.from({ length: DAYS }, () => 0.01 * normal());
const within = intradayReturns(DAYS, 5);
const totals = within.map((day) => day.reduce((sum, r) => sum + r));
const rv = within.map((day) => day.reduce((sum, r) => sum + r * r, 0));

const at99 = (series, options = {}) =>
  besidesShortWindow(forecast(series, { levels: [0.99], ...options })[0]);
const closes = (data) => seriesOfRows(data, true);
const withRv = (values) => seriesFromReturns({ returns: totals, measures: { rv: values } });
/** Edits the last `count` items. */
const lately = (items, count, edit) =>
  items.map((item, i) => (i < items.length - count ? item : edit(item, i)));

/** Prices from 100 on with these log returns. */
function pricesOf(returns, dates = weekdaysFrom("2016-01-04", returns.length)) {
  let close = 100;
  return returns.map((r, i) => {
    close *= Math.exp(r);
    return { date: dates[i], close };
  });
}
const ofReturns = (returns, dates = undefined) => closes(pricesOf(returns, dates));

function expectOnly(risk, code, words) {
  expect(risk.warnings).toEqual([expect.objectContaining({ code, message: expect.stringMatching(words) })]);
}

describe.each(["pooled", "gjr+evt"])("%s has no warning", (model) => {
  it("on the clean twins", () => {
    const twins = [seriesOfRows(rows), closes(rows), ofReturns(steady), withRv(rv), barsWithout(() => false)];
    for (const series of twins) expect(at99(series, { model }).warnings).toEqual([]);
  });

  it.each([1, 10])("on simulated GARCH returns, at a horizon of %d", (horizon) => {
    for (let seed = 1; seed <= 10; seed++) {
      const series = seriesFromReturns({ returns: garchReturns(1000, seed) });
      expect(at99(series, { model, horizon }).warnings).toEqual([]);
    }
  });
});

describe("STALE_PRICES marks", () => {
  const everyDay = steady.map((_, i) => isoDate(dayOf("2016-01-04") + i));
  it.each([
    [
      "a price that is updated every other day",
      steady.map((r, i) => (i % 2) * r),
      /does not move on 299 of the last 599/,
    ],
    [
      "one that is seldom updated of late",
      lately(steady, 24, (r, i) => (i % 3 === 2 ? r : 0)),
      /of the last 22/,
    ],
    ["an average of two days", steady.map((r, i) => (r + steady.at(i - 1)) / 2), /correlation of 0\.[45]/],
    ["a straight line through the last weeks", lately(steady, 15, () => 2e-4), /filled in.*--exclude/],
  ])("%s", (_, returns, words) => expectOnly(at99(ofReturns(returns)), "STALE_PRICES", words));

  it("interpolated weekends, and not weekends that trade", () => {
    const filled = steady.map((r, i) => (i % 7 < 4 ? r : steady[i - (i % 7) + 4] / 3));
    expectOnly(at99(ofReturns(filled, everyDay)), "STALE_PRICES", /weekends/);
    expect(at99(ofReturns(steady, everyDay)).warnings).toEqual([]);
  });
});

it("CLOSED_DAYS marks rows that copy the day before, high and low included", () => {
  const copied = seriesOfRows(lately(rows, 3, ({ date }) => ({ ...rows.at(-4), date })));
  expectOnly(at99(copied, { model: "gjr+evt" }), "CLOSED_DAYS", `stood still since ${rows.at(-3).date}`);
});

it("MISSING_DAYS marks a file that lacks every third row, and not one with holidays", () => {
  const without = (step) => at99(closes(rows.filter((_, i) => i % step !== 1)));
  expectOnly(without(3), "MISSING_DAYS", /span more than one weekday/);
  expect(without(20).warnings).toEqual([]);
});

it("STALE_DATA marks the first days after a long hole, and no later ones", () => {
  const dates = weekdaysFrom("2016-01-04", DAYS + 100);
  const since = (days) => at99(ofReturns(steady, dates.toSpliced(DAYS - days, 100)));
  expectOnly(since(2), "STALE_DATA", `resume on ${dates.at(-2)}`);
  expect(since(10).warnings).toEqual([]);
});

describe("SUSPECT_DAY marks", () => {
  it.each([
    ["a split of 11 for 10 in closes", closes(lately(rows, 2, (row) => scaled(row, 1 / 1.1))), /is a split/],
    [
      "one beside an ordinary range",
      seriesOfRows(lately(rows, 2, (row) => scaled(row, 1 / 1.1))),
      /was ordinary/,
    ],
    [
      "a fall of just 10% in a currency",
      ofReturns(steady.map((r) => r / 2).with(-1, Math.log(0.9))),
      /fall of 10/,
    ],
    [
      "a wrong low",
      seriesOfRows(rows.with(-1, { ...rows.at(-1), low: 0.85 * rows.at(-1).low })),
      /range of .* wrong price/,
    ],
  ])("%s", (_, series, words) => expectOnly(at99(series), "SUSPECT_DAY", words));

  it("a wrong price that stands for two days, with both dates to exclude", () => {
    const ticked = closes(rows.map((row, i) => (i === DAYS - 4 || i === DAYS - 3 ? scaled(row, 1.2) : row)));
    const exclude = [rows.at(-4).date, rows.at(-2).date];
    expectOnly(at99(ticked), "SUSPECT_DAY", `--exclude ${exclude}`);
    expectClose(at99(ticked, { exclude }).valueAtRisk, at99(closes(rows)).valueAtRisk, 0.15);
  });

  it("a faint last rv, for the models that read it", () => {
    const faint = withRv(rv.with(-1, rv.at(-2) / 30));
    expectOnly(at99(faint, { model: "loghar+evt" }), "SUSPECT_DAY", /only part of the day/);
    expect(at99(faint, { model: "gjr+evt" }).warnings).toEqual([]);
  });

  it("a day that lacks most of its bars", () => {
    const late = barsWithout((date, time, last) => date === last && time < "15:00");
    expectOnly(at99(late, { model: "loghar+evt" }), "SUSPECT_DAY", /half day or lacks bars/);
  });
});

describe("only a model that reads the measure is warned of", () => {
  const [morningsFrom] = barsWithout(() => false).dates.slice(-80);
  it.each([
    ["zeros on every third day", withRv(rv.map((v, i) => (i % 3 ? v : 0))), "MISSING_MEASURE", /on 200 of/],
    ["a value carried forward", withRv(lately(rv, 6, () => rv.at(-7))), "MISSING_MEASURE", /carried forward/],
    ["a new source", withRv(lately(rv, 66, (v) => v / 5)), "MEASURE_SHIFT", /times smaller/],
    ["a column one row late", withRv(rv.map((_, i) => rv.at(i - 1))), "MEASURE_SHIFT", /row before/],
    [
      "a shorter session",
      barsWithout((date, time) => date >= morningsFrom && time > "12:30"),
      "MEASURE_SHIFT",
      /--session/,
    ],
  ])("%s", (_, series, code, words) => {
    expectOnly(at99(series), code, words);
    expect(at99(series, { model: "gjr+evt" }).warnings).toEqual([]);
  });
});

it("EXTREME_LEVEL marks a level that the window cannot show", () => {
  const at = (level) => at99(ofReturns(steady), { levels: [level] });
  expectOnly(at(0.9999), "EXTREME_LEVEL", /once in 10,000 days/);
  expect(at(0.999).warnings).toEqual([]);
});

it("TREND marks a horizon over which a rally hides the risk, and gives the number without it", () => {
  const options = { model: "constant+fhs", horizon: 20 };
  const rally = steady.map((r) => r + 0.003);
  const [risk, level] = [rally, steady].map((returns) => at99(ofReturns(returns), options));
  expectOnly(risk, "TREND", /takes the rise/);
  expectClose(Number(risk.warnings[0].message.match(/is ([\d.]+)%/)[1]), 2.326 * Math.sqrt(20), 0.1);
  expect([level.warnings, at99(ofReturns(rally)).warnings]).toEqual([[], []]);
});

it("a price that only ever rises by one step is stale over a horizon too, and not refused as constant", () => {
  const steps = ofReturns(steady.map((_, day) => (day % 3 ? 2 ** -7 : 0)));
  const { warnings } = at99(steps, { horizon: 10, sides: ["short"] });
  expect(warnings.map(({ code }) => code)).toContain("STALE_PRICES");
  expect(warnings.at(-1).message).toContain("the other days give no forecast");
});

it("CHANGED_MARKET marks the end of a peg, and not a market that is three times wilder", () => {
  const after = (times) =>
    at99(
      ofReturns(
        lately(
          steady.map((r) => r / times),
          100,
          (_, i) => steady[i],
        ),
      ),
    );
  expectOnly(after(20), "CHANGED_MARKET", /times larger.*--from/);
  expect(after(3).warnings).toEqual([]);
});

it("FAR_FROM_RECENT marks a model that has not followed the market, and not one that has", () => {
  const wilder = ofReturns(
    lately(
      steady.map((r) => r / 5),
      30,
      (_, i) => steady[i],
    ),
  );
  expectOnly(at99(wilder, { model: "constant+fhs", levels: [0.95] }), "FAR_FROM_RECENT", /far below/);
  expect(at99(wilder, { model: "ewma+normal", levels: [0.95] }).warnings).toEqual([]);
});

it("the docs list every code that a warning can have", () => {
  const read = (...parts) => readFileSync(join(ROOT, ...parts), "utf8");
  const sources = ["series", "rolling/warnings", "models", "read"].flatMap((folder) =>
    readdirSync(join(ROOT, "src", folder), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => read("src", folder, name)),
  );
  const codes = new Set([...sources.join().matchAll(/code: "([A-Z_]+)"/g)].map(([, code]) => code));
  expect(codes.size).toBeGreaterThan(20);
  expect([...codes].filter((code) => !read("docs/warnings.md").includes(`\`${code}\``))).toEqual([]);
});
