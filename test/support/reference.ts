import { readFileSync } from "node:fs";
import { describe, expect } from "vitest";
import { seriesFromBars, simulateBars, sliceSeries } from "../../src/index.js";
import { realSeries } from "./data.js";
import { describeShared, sharedJson } from "./shared.js";
import { IS_SLOW } from "./suite.js";

export const referenceJson = (name) =>
  JSON.parse(readFileSync(new URL(`../reference/${name}`, import.meta.url), "utf8"));

/** Runs a suite on the cases in test/reference, or in the slow suite on those that need the data in ../shared. */
export function describeReferenceCases(title, suite) {
  if (!IS_SLOW)
    return describe(title, () =>
      suite(["sp500.json", "more-sp500.json", "simulated.json"].flatMap(referenceJson)),
    );
  return describeShared(`${title}, on market data`, () =>
    suite(
      ["reference/forecasts.json", "reference/more-forecasts.json"]
        .flatMap(sharedJson)
        .filter(({ data }) => !data.startsWith("vega-datasets")),
    ),
  );
}

const SIMULATED = "simulateBars({ days: 600, barMinutes: 15, seed: 7 })";

/** The whole series that a reference case names. */
export const seriesOf = async ({ data }) =>
  data === SIMULATED
    ? seriesFromBars(simulateBars({ days: 600, barMinutes: 15, seed: 7 }))
    : realSeries(data);

/** The days that a reference case was fitted on. */
export async function windowOf({ data, date, window }) {
  const series = await seriesOf({ data });
  const end = series.dates.indexOf(date);
  expect(end, `the days before ${date}`).toBeGreaterThanOrEqual(window);
  return sliceSeries(series, end - window, end);
}
