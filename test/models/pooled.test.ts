import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { fitFilter } from "../../src/core/fit.js";
import {
  fit,
  forecast,
  readSeries,
  roll,
  seriesFromPrices,
  seriesFromReturns,
  sliceSeries,
} from "../../src/index.js";
import { dayOf, isoDate } from "../../src/series/calendar.js";
import { expectClose } from "../support/expect.js";
import { dailyRows, seriesOfRows } from "../support/markets.js";
import { closedBetween, plainPooled, plainShrunkTail, step } from "../support/pooled.js";
import { seeded } from "../support/random.js";
import { describeShared, sharedJson, sharedPath } from "../support/shared.js";

const BOTH = ["long", "short"];
const rootMeanSquare = (values) => Math.sqrt(values.reduce((sum, z) => sum + z * z, 0) / values.length);
const withoutMeasures = ({ dates, returns }) => seriesFromReturns({ dates, returns, unit: "fraction" });

// A week's holiday, a month's suspension, and a high far off the mark.
const rows = dailyRows(1640, 8)
  .filter((_, i) => !(i >= 1500 && i < 1505) && !(i >= 1560 && i < 1582))
  .map((row, i) => (i === 1600 ? { ...row, high: row.high * 1.4 } : row));
const ranged = seriesOfRows(rows);
const { dates, returns, measures } = ranged;
const weekly = dates.map((_, i) => isoDate(dayOf(dates[0]) + 7 * i));
const CASES = [
  ["highs and lows", ranged, measures.trueRange],
  [
    "realized variance",
    seriesFromReturns({ dates, returns, measures: { rv: measures.range } }),
    measures.range.map(Math.sqrt),
  ],
  ["closes", withoutMeasures(ranged)],
  ["an rv of zero", seriesFromReturns({ dates, returns, measures: { rv: returns.map(() => 0) } })],
  ["weeks", seriesFromReturns({ dates: weekly, returns })],
  ["no dates", seriesFromReturns({ returns })],
];

function twinOf(series, sizes, end, window) {
  const part = (values) => values && Array.from(values.slice(end - window, end));
  const dated = series.frequency === "daily" ? series.dates.slice(end - window, end + 1) : undefined;
  return plainPooled(part(series.returns), part(sizes), dated);
}

describe.each(CASES)("pooled on %s", (_, series, sizes) => {
  it.each([60, 251, 1550])("rolls a window of %d as its plain twin does", (window) => {
    const rolled = roll(series, { window, days: 60, sides: BOTH, levels: [0.91, 0.99] });
    for (let day = 0; day < 60; day += 3) {
      const twin = twinOf(series, sizes, series.dates.length - 60 + day, window);
      expectClose(rolled.volatility[day], twin.scale * rootMeanSquare(twin.z), 1e-10);
      for (const { side, level, valueAtRisk, expectedShortfall } of rolled.forecasts) {
        const expected = plainShrunkTail(twin.z, side, 1 - level).map((loss) => loss * twin.scale);
        expectClose([valueAtRisk[day], expectedShortfall[day]], expected, 1e-10);
      }
    }
  });
});

it("the true range includes the close before", () => {
  const series = seriesFromPrices({
    dates: dates.slice(0, 4),
    high: [10, 12, 9, 10],
    low: [10, 11, 8, 7],
    close: [10, 11, 9, 8],
  });
  expectClose(series.measures.trueRange, [12 / 10, 11 / 8, 10 / 7].map(Math.log), 1e-14);
});

it("pooled+fhs reads the filter's own standardized losses", () => {
  const twin = twinOf(ranged, measures.trueRange, 1400, 500);
  const [{ valueAtRisk }] = forecast(ranged, {
    model: "pooled+fhs",
    window: 500,
    date: dates[1400],
    levels: [0.99],
  });
  expectClose(valueAtRisk, -twin.scale * twin.z.toSorted((a, b) => a - b)[5], 1e-10);
});

it("pooled's VaR and ES rise with the level, through the tenth where the tail begins", () => {
  const levels = [0.8, 0.88, 0.895, 0.9, 0.9001, 0.905, 0.95, 0.9999];
  for (let end = 100; end < 1500; end += 37) {
    const risks = forecast(ranged, { window: 60 + (end % 40), date: dates[end], levels });
    const valuesAtRisk = risks.map(({ valueAtRisk }) => valueAtRisk);
    expect(valuesAtRisk).toEqual(valuesAtRisk.toSorted((a, b) => a - b));
    expect(risks.every(({ valueAtRisk, expectedShortfall }) => expectedShortfall > valueAtRisk)).toBe(true);
  }
});

it("the pooled filter mirrors exactly once its prior on leverage is mirrored too", () => {
  const [own, mirrored] = [1, -1].map((sign) => {
    const columns = [returns.map((r) => sign * r), measures.trueRange];
    return fitFilter(
      { factory: "createPooled", law: "createNormalLaw", columns, settings: [-0.12 * sign] },
      dates.length,
      2,
    );
  });
  expect([mirrored.scales, mirrored.parameters[0]]).toEqual([own.scales, -own.parameters[0]]);
});

/** Checks the forecast from the day `end` against a plain simulation, and returns what that drew on. */
function expectPlainHorizon(series, sizes, end, horizon) {
  const twin = twinOf(series, sizes, end, 500);
  const centre = twin.z.reduce((a, b) => a + b) / 500;
  const gaps = dates.slice(end, end + horizon).map((date, i) => closedBetween(dates[end + i - 1], date));
  const random = seeded(1);
  const sums = Float64Array.from({ length: 100_000 }, () => {
    let [state, sum] = [twin.last, 0];
    for (const gap of gaps) {
      const [past, s] = [Math.floor(500 * random.uniform()), twin.sOf(state, gap)];
      const y = s * (twin.z[past] - centre);
      sum += twin.A * gap.g * y;
      state = step(state, s * twin.ratios[past], y);
    }
    return sum;
  }).sort();
  const risks = forecast(series, {
    window: 500,
    date: dates[end],
    horizon,
    paths: 100_000,
    levels: [0.95],
    sides: BOTH,
  });
  expectClose(
    risks.map(({ valueAtRisk }) => valueAtRisk),
    [-sums[5000], sums[95_000]],
    0.02,
  );
  expectClose(risks[0].expectedShortfall, -sums.slice(0, 5000).reduce((a, b) => a + b) / 5000, 0.02);
  return { twin, gaps };
}

it("pooled over ten days, across a holiday, agrees with a plain simulation", () => {
  const { gaps } = expectPlainHorizon(ranged, measures.trueRange, 1494, 10);
  expect(Math.max(...gaps.map(({ h }) => h))).toBe(5);
});

it("pooled from a Friday to a Monday agrees with a plain simulation, where Mondays are wild", () => {
  const wild = seriesFromReturns({
    dates,
    returns: returns.map((r, t) => (new Date(dates[t]).getUTCDay() === 1 ? 3 * r : r)),
  });
  const { twin, gaps } = expectPlainHorizon(wild, undefined, 1003, 2);
  expect(gaps.map(({ d }) => d)).toEqual([0, 1]);
  expect(twin.weekendFactor).toBeGreaterThan(1.2);
});

describeShared("pooled's reference cases", () => {
  it("agree to 1e-7", async () => {
    const cases = sharedJson("reference/pooled.json");
    expect(cases).toHaveLength(30);
    for (const { data, closesOnly, window, date, leverage, weekendFactor, risk } of cases) {
      const read = await readSeries(readFileSync(sharedPath(`data/${data}`)));
      const series = closesOnly ? withoutMeasures(read) : read;
      const risks = forecast(series, { window, date, sides: BOTH, levels: [0.95, 0.99] });
      for (const key of ["valueAtRisk", "expectedShortfall"])
        expectClose(
          risks.map((own) => own[key]),
          risk.map((own) => own[key]),
          1e-7,
          `${data} ${date}`,
        );
      const { params } = fit(sliceSeries(sliceSeries(series, 0, date), -window), { model: "pooled" });
      expectClose([params.leverage, params.weekendFactor], [leverage, weekendFactor], 1e-7);
    }
  });
});
