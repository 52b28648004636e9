import { expect, it } from "vitest";
import { checkAgreement } from "../../bench/agreement.js";
import { simulatedSession } from "../../bench/data.js";
import { runBlock } from "../../src/core/block.js";
import { fit, forecast, roll, sliceSeries } from "../../src/index.js";
import { blendOf } from "../../src/models/ensemble.js";
import { planRolls } from "../../src/rolling/plan.js";
import { rollSchedule } from "../../src/rolling/settings.js";
import { realSeries } from "../support/data.js";

const blockOf = (series, model, options) =>
  runBlock(planRolls(series, [blendOf(model, series)], rollSchedule(series, options)).blocks[0]);

it("nig-dcs, warm through 2008, reaches the likelihood of cold fits in few passes", async () => {
  const series = sliceSeries(await realSeries(), 0, 2350);
  const [window, days] = [1456, 250];
  const { optima, passes } = blockOf(series, "nig-dcs", { window, days });
  for (let day = 24; day < days; day += 25) {
    const end = series.dates.length - days + day;
    const cold = fit(sliceSeries(series, end - window, end), { model: "nig-dcs" });
    expect(Math.abs(optima[day] + cold.logLikelihood), series.dates[end]).toBeLessThan(0.1);
  }
  // Measuring the Hessian at every restart takes 30.
  expect(passes / days).toBeLessThan(23);
});

it("slots that share their passes, warm, forecast as slots that are fitted alone, cold", () => {
  const series = simulatedSession(1476, 5);
  const options = { model: "nig-dcs-intraday", window: 1456, levels: [0.99] };
  const { dates, forecasts } = roll(series, { ...options, days: 20 });
  const cold = dates.map((date) => forecast(series, { ...options, date })[0].valueAtRisk);
  // On some days the two searches end on different peaks of nearly equal height, so the median gap is held.
  checkAgreement("warm against cold", forecasts[0].valueAtRisk, cold, 1e-4, 0.5);
});
