import { describe, expect, it } from "vitest";
import {
  backtest,
  fit,
  forecast,
  roll,
  seriesFromBars,
  seriesFromReturns,
  sliceSeries,
  study,
} from "../../src/index.js";
import { FILTER_NAMES, FILTERS, modelsOf } from "../../src/models/catalogue.js";
import { dayOf, isoDate } from "../../src/series/calendar.js";
import { SPOILERS } from "../support/awkward.js";
import { expectClose } from "../support/expect.js";
import { dailyRows, flatAt, seriesOfRows, withHalt } from "../support/markets.js";
import { barsOfReturns, garchReturns, intradayReturns } from "../support/simulate.js";
import { besidesShortWindow } from "../support/warnings.js";

const rows = dailyRows(420, 3);
const at99 = (series, options) =>
  besidesShortWindow(forecast(series, { model: "gjr+evt", levels: [0.99], ...options })[0]);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe("a halt up to the forecast", () => {
  const days = intradayReturns(330, 4, 8);
  const [halted, before] = [SPOILERS["a suspension that lasts"](days, 326), days.slice(0, 326)].map((byDay) =>
    seriesFromBars(barsOfReturns(byDay)),
  );

  it.each(
    FILTER_NAMES.map((filter) => modelsOf(filter)[0]).filter(
      (model) => !FILTERS[model]?.needsBars || model.endsWith("day"),
    ),
  )("leaves the VaR of %s no lower, with a warning", (model) => {
    const [now, then] = [halted, before].map((series) => at99(series, { model, window: 320 }));
    expect(now.valueAtRisk).toBeGreaterThanOrEqual(then.valueAtRisk);
    expect(now.warnings).toContainEqual(
      expect.objectContaining({ code: "CLOSED_DAYS", date: halted.dates.at(-4) }),
    );
  });

  it("is seen in closes alone from its fifth day, and doubted before", () => {
    const riskAfter = (days) => at99(seriesOfRows(withHalt(rows, 340, 20).slice(0, 340 + days), true));
    expect(riskAfter(5).valueAtRisk).toBe(riskAfter(0).valueAtRisk);
    expect(riskAfter(20).valueAtRisk).toBe(riskAfter(0).valueAtRisk);
    expect([0, 1, 4, 5].map((days) => codes(riskAfter(days)))).toEqual([
      [],
      [],
      ["CLOSED_DAYS"],
      ["CLOSED_DAYS"],
    ]);
    expect(riskAfter(4).warnings[0].message).toContain(
      `is ${(100 * riskAfter(0).valueAtRisk).toFixed(2)}%, not`,
    );
  });
});

describe.each([
  ["one flat day among days with a range", 1, false],
  ["seven zero returns", 7, true],
])("%s", (_, length, closesOnly) => {
  const halted = withHalt(rows, 380, length);
  const series = seriesOfRows(halted, closesOnly);
  const without = seriesOfRows(halted.toSpliced(380, length), closesOnly);

  it("are read as if their rows were not there, while a window counts them", () => {
    expect(at99(series).valueAtRisk).toBe(at99(without).valueAtRisk);
    expect(at99(series, { window: 300 })).toEqual({
      ...at99(without, { window: 300 - length }),
      window: 300,
    });
    const [fitted, twin] = [series, without].map((data) => fit(data, { model: "garch+t" }));
    expect([fitted.params, fitted.passedOver]).toEqual([twin.params, series.dates.slice(379, 379 + length)]);
  });

  it.each([1, 5])("keep their place in a roll of horizon %d, and are no outcomes", (horizon) => {
    const options = { model: "ewma+normal", window: 300, horizon, paths: 200 };
    const [rolled, twin] = [series, without].map((data) => roll(data, options));
    const { passedOver } = rolled.forecasts[0];
    expect(passedOver.map((day) => rolled.dates[day])).toEqual(series.dates.slice(379, 379 + length));
    expect(rolled.returns.filter((_, day) => !passedOver.includes(day))).toEqual(twin.returns);
    if (horizon === 1)
      expect(backtest({ returns: rolled.returns, ...rolled.forecasts[0] }).days).toBe(twin.dates.length);
  });

  it.each([{}, { refit: "never" }, { expanding: true }, { window: undefined }])(
    "give a roll with %o no look-ahead",
    (schedule) => {
      const options = { model: "garch+evt", window: 300, levels: [0.99], ...schedule };
      const whole = roll(series, options).forecasts[0].valueAtRisk;
      const first = series.dates.length - whole.length;
      for (let cut = 380; cut <= 388; cut++) {
        const changed = seriesOfRows([...halted.slice(0, cut), ...rows.slice(cut)], closesOnly);
        const known = cut - first;
        expect(roll(changed, options).forecasts[0].valueAtRisk.slice(0, known)).toEqual(
          whole.slice(0, known),
        );
      }
    },
  );

  it("give each day of a roll the forecast that was made for it at the time", () => {
    const options = { model: "ewma+fhs", window: 300, levels: [0.99] };
    const { valueAtRisk } = roll(series, options).forecasts[0];
    for (let row = 378; row < 392; row++)
      expect(valueAtRisk[row - 300]).toBe(at99(sliceSeries(series, 0, row), options).valueAtRisk);
  });
});

describe.each([
  ["Saturday and Sunday", 0],
  ["Friday and Saturday", -1],
])("weekends filled on %s", (_, shift) => {
  const clean = dailyRows(1020, 3)
    .map((row) => ({ ...row, date: isoDate(dayOf(row.date) + shift) }))
    .toSpliced(402, 1);
  const filled = clean.flatMap((row, i) => {
    const gap = i + 1 < clean.length ? dayOf(clean[i + 1].date) - dayOf(row.date) : 3;
    return [
      row,
      ...Array.from({ length: gap - 1 }, (_, k) => flatAt(row.close, isoDate(dayOf(row.date) + k + 1))),
    ];
  });

  it.each([0, 2])("and on a holiday give the clean file's forecast and date, less %d last rows", (less) => {
    const { window: _window, ...expected } = at99(seriesOfRows(clean, true));
    expect(at99(seriesOfRows(filled.slice(0, filled.length - less), true))).toMatchObject(expected);
  });
});

it("a halt longer than the window fails its own days, and the roll recovers", () => {
  const returns = garchReturns(1000, 2).map((r, day) => (day >= 300 && day < 800 ? 0 : r));
  const [{ status, valueAtRisk }] = roll(seriesFromReturns({ returns }), {
    model: "garch+evt",
    window: 200,
  }).forecasts;
  expect([status[150], status[500], status[610], status.at(-1)]).toEqual(["ok", "failed", "failed", "ok"]);
  expectClose(valueAtRisk[150], valueAtRisk[100], 1e-4);
});

it("a study notes closed days, and warns as forecast does", async () => {
  const series = seriesOfRows(withHalt(rows, 417, 3));
  const { tomorrow, notes } = await study(series, { models: ["gjr+evt"], levels: [0.99] });
  expect(tomorrow).toEqual([{ horizon: 1, ...at99(series) }]);
  expect(notes).toContainEqual(expect.stringMatching(/pass over 3 days/));
});
