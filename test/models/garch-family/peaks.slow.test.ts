// Stretches on which a likelihood has several peaks, so that a warm fit could stay on one that a cold fit passes over.
import { describe, expect, it } from "vitest";
import { forecast, roll, sliceSeries } from "../../../src/index.js";
import { realSeries } from "../../support/data.js";
import { expectClose } from "../../support/expect.js";
import { warmOptima } from "../../support/optima.js";
import { describeShared } from "../../support/shared.js";

const DAYS = 120;
const armaGarch = { name: "garch+evt", mean: "arma11" };
const aparchWith = (mean) => ({ name: "aparch+evt", mean });

async function expectWarmAsCold(_peaks, model, data, end) {
  const series = sliceSeries(await realSeries(data), 0, end);
  const options = { model, window: 1000, levels: [0.99] };
  const { dates, forecasts } = roll(series, { ...options, days: DAYS });
  const optima = warmOptima(series, { ...options, days: DAYS });
  for (let day = DAYS - 1; day > DAYS - 30; day -= 4) {
    const [cold] = warmOptima(sliceSeries(series, 0, series.dates.indexOf(dates[day]) + 1), {
      ...options,
      days: 1,
    });
    expect(Math.abs(optima[day] - cold), dates[day]).toBeLessThan(0.01);
    const [{ valueAtRisk }] = forecast(series, { ...options, date: dates[day] });
    expectClose(forecasts[0].valueAtRisk[day], valueAtRisk, 0.005, dates[day]);
  }
}

describe("on the S&P 500, warm and cold fits end on the same peak", () => {
  it.each([
    ["among the cusps in μ", "aparch+evt", undefined, "2020-02-24"],
    ["where cusps in μ and φ cross, in 2018", aparchWith("ar1"), undefined, "2018-10-18"],
    ["where cusps in μ and φ cross, in 2019", aparchWith("ar1"), undefined, "2019-11-19"],
  ])("%s", expectWarmAsCold);
});

describeShared("on other markets, warm and cold fits end on the same peak", () => {
  it.each([
    ["among the cusps in μ", "aparch+evt", "hsi-daily.csv", "2009-02-20"],
    ["where cusps in μ and φ cross", aparchWith("ar1"), "csi300-daily.csv", "2009-08-17"],
    ["where cusps in μ, φ and θ cross", aparchWith("arma11"), "hsi-daily.csv", "2009-02-23"],
    ["after a fall of 10% in a calm share: garch", "garch+evt", "panel/ohlc/cn_600104.csv", "2025-05-20"],
    ["after a fall of 10% in a calm share: gjr", "gjr+evt", "panel/ohlc/cn_600104.csv", "2025-05-20"],
    ["after a fall of 10% in a calm share: aparch", "aparch+evt", "panel/ohlc/cn_600104.csv", "2025-04-21"],
    ["with β at 0 or far above it", "egarch+evt", "panel/ohlc/cn_600809.csv", "2020-07-15"],
    ["with α at 0 or far above it", "egarch+evt", "panel/ohlc/cn_600276.csv", "2022-12-15"],
    ["with α at 0 or above it", "egarch+evt", "hsi-daily.csv", "2015-04-10"],
    ["with or without news in the slow component", "cgarch+evt", "hsi-daily.csv", "2012-06-14"],
    ["just after a jump of 10%", "tgarch+evt", "panel/ohlc/us_wmt.csv", "2017-11-22"],
    ["with d near 1 or far below it", "figarch+evt", "hsi-daily.csv", "2012-04-02"],
    ["with θ on its bound", armaGarch, "panel/ohlc/cn_600585.csv", "2025-07-16"],
    ["where each peak of the mean favours another β", armaGarch, "panel/ohlc/us_msft.csv", "2017-07-18"],
    ["where one peak of the mean has two in β", armaGarch, "panel/ohlc/cn_000001.csv", "2021-12-15"],
    ["with δ on its bound or far above it", "aparch+evt", "panel/ohlc/cn_300124.csv", "2018-02-12"],
  ])("%s", expectWarmAsCold);
});
