import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { forecast, readSeries, sliceSeries } from "../../src/index.js";
import { describeShared, sharedPath } from "../support/shared.js";

describeShared("clean markets", () => {
  it.each(["pooled", "gjr+evt"])("give under 3%% of the forecasts of %s a warning", async (model) => {
    const forecasts = [];
    for (const folder of ["ohlc", "realized"].map((name) => sharedPath(`data/panel/${name}`))) {
      for (const file of readdirSync(folder)) {
        const series = await readSeries(readFileSync(`${folder}/${file}`));
        for (let end = series.dates.length; end > 500; end -= 131)
          forecasts.push(
            ...forecast(sliceSeries(series, Math.max(end - 1100, 0), end), {
              model,
              sides: ["long", "short"],
            }),
          );
      }
    }
    expect(forecasts.length).toBeGreaterThan(6000);
    expect(forecasts.filter(({ warnings }) => warnings.length > 0).length / forecasts.length).toBeLessThan(
      0.03,
    );
  });
});
