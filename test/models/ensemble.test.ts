import { describe, expect, it } from "vitest";
import { fit, forecast, roll, seriesFromBars, seriesFromReturns } from "../../src/index.js";
import { blendOf } from "../../src/models/ensemble.js";
import { planRolls } from "../../src/rolling/plan.js";
import { rollSchedule } from "../../src/rolling/settings.js";
import { expectClose, expectError } from "../support/expect.js";
import { barsOfReturns, garchSeries, intradayReturns } from "../support/simulate.js";

const daily = garchSeries(600, 2);
const bars = seriesFromBars(barsOfReturns(intradayReturns(600, 2)));

describe("the ensemble", () => {
  it.each([
    ["daily returns", daily, "ensemble", ["gjr+evt", "caviar-as+evt"]],
    ["bars", bars, "ensemble", ["gjr+evt", "rgarch+evt", "loghar+evt"]],
    [
      "members of one's own",
      daily,
      { name: "ensemble", members: ["ewma+normal", "garch+t"] },
      ["ewma+normal", "garch+t"],
    ],
  ])("is the mean of its members, for %s", (_, series, model, members) => {
    const all = members.map((member) => forecast(series, { model: member }));
    for (const [i, risk] of forecast(series, { model }).entries()) {
      for (const key of ["valueAtRisk", "expectedShortfall"]) {
        expectClose(risk[key], all.reduce((sum, own) => sum + own[i][key], 0) / members.length, 1e-14);
      }
    }
  });

  it("goes on without a member that fails, and says so", () => {
    const rv = bars.measures.rv.map(() => 0);
    const series = seriesFromReturns({ returns: bars.returns, measures: { rv } });
    const [alone, failing, both] = [
      "garch+evt",
      "loghar+evt",
      { name: "ensemble", members: ["garch+evt", "loghar+evt"] },
    ].map((model) => roll(series, { model, days: 1 }).forecasts[0]);
    expect(failing.status).toEqual(["failed"]);
    // An ensemble has no law of its own, and so no tail probability.
    expect(both).toEqual({ ...alone, status: ["repaired"], pit: undefined });
  });

  it("shares each filter's fit with every other model of a study", () => {
    const blends = ["ensemble", "gjr+evt", "gjr+fhs", "gjr+normal", "loghar+fhs"].map((model) =>
      blendOf(model, bars),
    );
    const { blocks } = planRolls(bars, blends, rollSchedule(bars, { sides: ["long", "short"] }));
    expect(blocks.map(({ filter }) => filter.factory)).toEqual([
      "createGjr",
      "createRealizedGarch",
      "createHar",
    ]);
  });

  it("has no fit of its own", () =>
    expectError(() => fit(daily, { model: "ensemble" }), "BAD_OPTION", /members/));
});

describe("a position", () => {
  it.each([
    ["fraction", 1],
    ["percent", 100],
  ])("turns log losses in %s into money", (unit, factor) => {
    const series = seriesFromReturns({ returns: daily.returns.map((r) => factor * r), unit });
    const [long, short] = forecast(series, { position: 1e6, sides: ["long", "short"], levels: [0.99] });
    expectClose(long.amounts.valueAtRisk, 1e6 - 1e6 * Math.exp(-long.valueAtRisk / factor), 1e-12);
    expectClose(
      short.amounts.expectedShortfall,
      1e6 * Math.exp(short.expectedShortfall / factor) - 1e6,
      1e-12,
    );
  });

  it("is refused for returns in percent that were not declared so", async () => {
    const series = seriesFromReturns({ returns: daily.returns.map((r) => 100 * r) });
    expect(series.warnings.map(({ code }) => code)).toEqual(["AMBIGUOUS_UNIT"]);
    await expectError(() => forecast(series, { position: 1e6 }), "AMBIGUOUS_INPUT", /unit: "percent"/);
  });

  it("must be positive", () =>
    expectError(() => forecast(daily, { position: -5 }), "BAD_OPTION", /sides to short/));
});
