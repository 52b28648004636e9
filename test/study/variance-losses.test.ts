import { expect, it } from "vitest";
import { fit, seriesFromBars, sliceSeries, study } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { barsOfReturns, intradayReturns } from "../support/simulate.js";

it("a study's in-sample variance loss sets each fitted day against that day's realized variance", async () => {
  const series = seriesFromBars(barsOfReturns(intradayReturns(320, 1, 4)));
  const { varianceLosses } = await study(series, { models: ["har+fhs"], window: 300, levels: [0.95] });
  // HAR has no fitted value for the first 22 days of its window.
  const { volatility } = fit(sliceSeries(series, 20), { model: "har+fhs" });
  const errors = volatility.map((sigma, day) => series.measures.rv[20 + 22 + day] - sigma ** 2);
  const [{ inSample }] = varianceLosses;
  expect(inSample.days).toBe(278);
  expectClose(inSample.mse, errors.reduce((sum, error) => sum + error ** 2, 0) / 278, 1e-12);
});
