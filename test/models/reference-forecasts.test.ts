import { expect, it } from "vitest";
import { fit, forecast } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { deviation, plainModel, plainRisk, standardParams } from "../support/nig.js";
import { describeReferenceCases, seriesOf, windowOf } from "../support/reference.js";

describeReferenceCases("forecasts agree with the independent reference", (cases) => {
  it.each(cases)("$model on $data for $date", async (expected) => {
    const { window, date } = expected;
    const model = { name: expected.model, mean: expected.mean };
    const series = await seriesOf(expected);
    const sample = await windowOf(expected);
    const fitted = fit(sample, { model });
    expect(fitted.converged).toBe(true);

    let tolerance = 1e-5;
    let risk = expected.risk;
    if (expected.coefficients) expectClose(Object.values(fitted.params), expected.coefficients, 1e-5);
    if (expected.neweyWestErrors)
      expectClose(Object.values(fitted.standardErrors), expected.neweyWestErrors, 1e-5);
    if (expected.law) {
      expect(fitted.logLikelihood).toBeGreaterThan(expected.logLikelihood - 0.1);
      const gain = fitted.logLikelihood - expected.logLikelihood;
      const slotGain = expected.slotLogLikelihood ? fitted.slotLogLikelihood - expected.slotLogLikelihood : 0;
      // Slots rest on the daily model's shape, so their likelihoods compare only at the same daily optimum.
      if (gain <= 0.1) expect(slotGain).toBeGreaterThan(-0.1);
      tolerance = 0.03;
      if (gain > 0.1 || slotGain > 0.1) {
        // A better optimum than the best known has forecasts of its own, which the plain filter must confirm.
        const plain = plainModel(sample, standardParams(fitted, deviation(sample.returns)));
        expectClose(fitted.logLikelihood, plain.logLikelihood, 1e-10);
        if (expected.slotLogLikelihood) expectClose(fitted.slotLogLikelihood, plain.slotLogLikelihood, 1e-10);
        risk = risk.map(({ side, level }) => ({ side, level, ...plainRisk(plain.law, side, level) }));
        tolerance = 1e-5;
      }
    } else if (expected.logLikelihood) {
      expect(fitted.logLikelihood).toBeGreaterThan(expected.logLikelihood - 0.01);
      expect(Object.keys(fitted.params)).toEqual(Object.keys(expected.params));
      tolerance = 0.005;
    }
    if (expected.objective) {
      expect(fitted.objective).toBeLessThan(expected.objective * (1 + 1e-6));
      tolerance = 0.005;
    }
    for (const { side, level, valueAtRisk, expectedShortfall } of risk) {
      const [actual] = forecast(series, { model, window, date, sides: [side], levels: [level] });
      expectClose(actual.valueAtRisk, valueAtRisk, tolerance, `${side} ${level} VaR`);
      expectClose(actual.expectedShortfall, expectedShortfall, tolerance, `${side} ${level} ES`);
    }
  });
});
