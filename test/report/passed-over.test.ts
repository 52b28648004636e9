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

  it("does not move the later days of a NIG model's paths to earlier dates", async () => {
    const result = await studyWith(series, { ...OPTIONS, models: ["nig-dcs"], days: 1 });
    const { x } = chartIn(renderReport(result), "Path of log scale");
    const dates = x.map((day) => new Date(day * 86_400_000).toISOString().slice(0, 10));
    expect(dates).toEqual(
      series.dates.slice(-dates.length - 1).filter((date) => date !== series.dates[CRASH]),
    );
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
