import { expect, it } from "vitest";
import { withNigAt } from "../../bench/probes/nig.js";
import { nigTwin } from "../../bench/twins/nig.js";
import { fit } from "../../src/index.js";
import { moved } from "../laws/plain.js";
import { expectClose } from "../support/expect.js";
import { coordinatesOf, deviation, plainModel, plainRisk, specOf, standardParams } from "../support/nig.js";
import { describeReferenceCases, windowOf } from "../support/reference.js";

describeReferenceCases("the NIG filter and the independent reference", (all) => {
  const cases = all.filter(({ law }) => law);

  it.each(cases)("$model at the reference's parameters for $data on $date", async (expected) => {
    const series = await windowOf(expected);
    const p = [expected.standardParams, expected.standardSlotParams ?? []].flat(2);
    for (const run of [
      withNigAt(specOf(series, expected.model), coordinatesOf(p), (run) => run),
      plainModel(series, p),
    ]) {
      expectClose(run.logLikelihood, expected.logLikelihood, 1e-9);
      if (p.length > 12) expectClose(run.slotLogLikelihood, expected.slotLogLikelihood, 1e-9);
      for (const key of Object.keys(run.law)) expectClose(run.law[key], expected.law[key], 1e-7, key);
    }
    const { side, level, valueAtRisk, expectedShortfall } = expected.risk[0];
    expectClose(Object.values(plainRisk(expected.law, side, level)), [valueAtRisk, expectedShortfall], 1e-6);
  });

  it.each(cases)("the daily optimum for $data on $date is a smooth peak of the twin", async (expected) => {
    const series = await windowOf(expected);
    const unit = deviation(series.returns);
    const fitted = fit(series, { model: "nig-dcs" });
    const x = coordinatesOf(standardParams(fitted, unit));
    const [twin, gradient] = [nigTwin(series.returns), new Float64Array(12)];
    const lower = coordinatesOf([-1, 0, 0, -4, 0, 0, -3, 0, 0, -1.5, 0, 0]);
    const upper = coordinatesOf([1, 0.999, 1, 4, 0.999, 1, 4, 0.999, 1, 1.5, 0.999, 1]);
    const peak = twin(x, gradient);
    const slopes = [...gradient];
    expectClose(-peak - series.dates.length * Math.log(unit), fitted.logLikelihood, 1e-10);
    for (let i = 0; i < 12; i++) {
      for (const by of i % 3 === 2 ? [-2e-4, 2e-4] : [-5e-3, 5e-3]) {
        if (x[i] + by < lower[i] || x[i] + by > upper[i]) continue;
        const fall = twin(moved(x, i, by), gradient) - peak;
        expect(fall).toBeGreaterThan(-1e-8);
        // On a parabola, unlike a spike, the mean of the slopes at both ends gives the fall.
        expect(Math.abs((by * (slopes[i] + gradient[i])) / 2 - fall)).toBeLessThan(0.05 * fall + 1e-8);
      }
    }
  });
});
