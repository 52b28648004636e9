import { describe, expect, it } from "vitest";
import { fit, forecast, roll, seriesFromBars, sliceSeries } from "../../src/index.js";
import { realSeries } from "../support/data.js";
import { expectClose } from "../support/expect.js";
import { deviation, plainModel, plainRisk, standardParams } from "../support/nig.js";
import { barsOfReturns, intradayReturns } from "../support/simulate.js";
import { expectNominal, independentSlots, ownProcess } from "./nig.js";

describe("nig-dcs", () => {
  const { series: simulated, truth } = ownProcess();

  it("recovers its parameters within three standard errors", () => {
    const fitted = fit(simulated, { model: "nig-dcs" });
    const errors = Object.values(fitted.standardErrors).map((error, i) => (i === 0 ? 100 * error : error));
    for (const [i, value] of standardParams(fitted, 0.01).entries()) {
      expect(Math.abs(value - truth[i]), `parameter ${i}`).toBeLessThan(3 * errors[i]);
      expect(errors[i]).toBeLessThan(i % 3 === 2 ? 0.04 : 0.25);
    }
  });

  it("has a nominal hit rate on its own process", () => {
    expectNominal(
      roll(simulated, { model: "nig-dcs", window: 2000, days: 2000, refit: "never", levels: [0.975] }),
      0.025,
    );
  });

  it("gives the paths, scores, law and forecast of the plain filter", async () => {
    const series = sliceSeries(await realSeries(), 1000, 1600);
    const unit = deviation(series.returns);
    const fitted = fit(series, { model: "nig-dcs" });
    const plain = plainModel(series, standardParams(fitted, unit));
    for (const [k, state] of ["mu", "lambda", "nu", "eta"].entries()) {
      const scale = k === 0 ? unit : 1;
      expectClose(
        fitted.paths[state],
        plain.path.slice(0, -1).map((f) => f[k] * scale + (k === 1 ? Math.log(unit) : 0)),
        1e-7,
        state,
      );
      expectClose(
        fitted.scores[state],
        plain.scores.map((s) => s[k] * scale),
        1e-7,
        state,
      );
    }
    expectClose(Object.values(fitted.law), Object.values(plain.law), 1e-9);
    for (const row of forecast(series, { model: "nig-dcs", window: 600, sides: ["long", "short"] })) {
      expectClose(
        [row.valueAtRisk, row.expectedShortfall],
        Object.values(plainRisk(plain.law, row.side, row.level)),
        1e-5,
      );
    }
  });
});

describe("the intraday NIG models", () => {
  it.each([
    [10, 12],
    [20, 6],
    [30, 4],
    [40, 3],
  ])("sum slots of %i minutes, %i in two hours", (slotMinutes, slots) => {
    const bars = barsOfReturns(intradayReturns(200, 5, 12));
    const times = bars.times.map((time, i) => time - (i % 12) * 300_000);
    const series = seriesFromBars({ ...bars, times });
    const fitted = fit(series, { model: { name: "nig-dcs-intraday", slotMinutes } });
    expect(Object.keys(fitted.params)).toHaveLength(12 + 6 * slots);
    const plain = plainModel(series, standardParams(fitted, deviation(series.returns)), slotMinutes);
    expectClose(fitted.slotLogLikelihood, plain.slotLogLikelihood, 1e-9);
    expectClose(Object.values(fitted.law), Object.values(plain.law), 1e-7);
  });

  const { series, law } = independentSlots();
  const names = ["nig-dcs-intraday", "nig-dcs-bootstrap"];

  it("agree with each other and with the true law where slots share a shape", () => {
    const [closed, drawn] = names.map((name) =>
      forecast(series, { model: { name, slotMinutes: 15 }, window: 4000, levels: [0.975] }).flatMap((row) => [
        row.valueAtRisk,
        row.expectedShortfall,
      ]),
    );
    expectClose(drawn, closed, 0.06);
    for (const risk of [closed, drawn]) expectClose(risk, Object.values(plainRisk(law, "long", 0.975)), 0.08);
  });
});
