import { describe, expect, it } from "vitest";
import { forecastsCsv, renderReport } from "../../src/report/index.js";
import { pageText, seriesOf, studyWith } from "../present/studies.js";
import { scratchFolder, tailrisk } from "../support/cli.js";
import { chartIn } from "./studies.js";

const cwd = scratchFolder();
const series = seriesOf();
const CRASH = 240;
series.returns[CRASH] = -0.3;
const OPTIONS = { models: ["ewma+normal"], levels: [0.95], exclude: [series.dates[CRASH]], paths: 1000 };

describe("a day that is passed over", () => {
  it("has no return and no hit in the charts or in forecasts.csv", async () => {
    const result = await studyWith(series, OPTIONS);
    const day = result.rolls[0].dates.indexOf(series.dates[CRASH]);
    const page = renderReport(result);
    const chart = chartIn(page, "ewma+normal: long");
    expect([chart.return[day], chart.hit[day], chart["hit beyond ES"][day]]).toEqual([NaN, NaN, NaN]);
    expect(chartIn(page, "standard deviation")["absolute return"][day]).toBeNaN();
    expect([...chart.hit, ...chart["hit beyond ES"]].filter(Number.isFinite)).toHaveLength(
      result.backtests[0].hits,
    );
    expect(pageText(page)).toContain("leave out 1 closed or excluded day.");
    expect(forecastsCsv(result).split("\n")[day + 1]).toMatch(/,0\.95,,[\d.]+,[\d.]+,,ok,$/);
  });

  it.each([1, 5])("leaves backtest with the study's result, at horizon %i", async (horizon) => {
    const result = await studyWith(series, {
      ...OPTIONS,
      horizon,
      resamples: undefined,
      simulations: undefined,
    });
    const { stdout } = tailrisk(["backtest", "-", "--json"], { cwd, input: forecastsCsv(result) });
    expect(JSON.parse(stdout)).toEqual(JSON.parse(JSON.stringify(result.backtests)));
  });
});
