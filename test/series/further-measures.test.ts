import { describe, expect, it } from "vitest";
import { readSeries, seriesFromBars, simulateBars, sliceSeries } from "../../src/index.js";
import { barsCsv, tailrisk } from "../support/cli.js";
import { realSeries } from "../support/data.js";
import { expectClose } from "../support/expect.js";
import { referenceJson } from "../support/reference.js";
import { describeShared, sharedJson } from "../support/shared.js";
import { barsOfReturns } from "../support/simulate.js";

function expectMeasures(valueFor, expected) {
  for (const [name, value] of Object.entries(expected))
    expect(Math.abs(valueFor(name) - value), name).toBeLessThanOrEqual(
      1e-9 * (name === "skewness" ? Math.max(1, Math.abs(value)) : value),
    );
}

describe("the further measures", () => {
  it.each(referenceJson("measures.json"))(
    "agree with reference case %#",
    ({ intradayReturns, bars, options, expected }) => {
      const { measures } = seriesFromBars(
        bars ?? barsOfReturns([[0.01, 0.02, -0.01, 0.01], intradayReturns]),
        options,
      );
      expectMeasures((name) => measures[name].at(-1), expected);
    },
  );

  it("ignore the noise correction, follow a slice, and stay out of JSON", () => {
    const bars = simulateBars({ days: 20, barMinutes: 5 });
    const [plain, corrected] = [false, true].map((kernel) => seriesFromBars(bars, { interval: 15, kernel }));
    expect(sliceSeries(corrected, 5, 9).measures.subsampledRv).toEqual(
      plain.measures.subsampledRv.slice(5, 9),
    );
    expect(JSON.stringify(plain)).not.toContain("medRv");
  });

  it("are the command's last columns, which read back", async () => {
    const { stdout } = tailrisk(["measures", "-"], { input: barsCsv(30) });
    expect(stdout).toMatch(/^date,return,count,.*,continuous,medRv,minRv,skewness,kurtosis,subsampledRv\n/);
    const [again, first] = await Promise.all([readSeries(stdout), readSeries(barsCsv(30))]);
    expectClose(again.measures.skewness, first.measures.skewness, 1e-15);
  });
});

describeShared("the further measures of market data", () => {
  it("agree with the reference", async () => {
    for (const { data, options, date, expected, expectedSums } of sharedJson(
      "reference/more-measures.json",
    )) {
      if (!data) continue;
      const { dates, measures } = await realSeries(data, options);
      if (date) expectMeasures((name) => measures[name][dates.indexOf(date)], expected);
      else expectMeasures((name) => measures[name].reduce((a, b) => a + b), expectedSums);
    }
  });
});
