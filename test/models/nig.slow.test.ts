import { expect, it } from "vitest";
import { forecast, roll } from "../../src/index.js";
import { realSeries } from "../support/data.js";
import { expectClose } from "../support/expect.js";
import { sum } from "../support/nig.js";
import { describeShared } from "../support/shared.js";
import { expectNominal, independentSlots, ownProcess } from "./nig.js";

it("nig-dcs has a nominal hit rate over 8,000 days of its own process", () => {
  expectNominal(
    roll(ownProcess().series, { model: "nig-dcs", window: 2000, refit: 500, levels: [0.975] }),
    0.025,
  );
});

it.each(["nig-dcs-intraday", "nig-dcs-bootstrap"])(
  "%s has a nominal hit rate where slots share a shape",
  (name) => {
    const options = { window: 1000, days: 1500, refit: 500, levels: [0.95] };
    expectNominal(roll(independentSlots().series, { model: { name, slotMinutes: 15 }, ...options }), 0.05);
  },
);

describeShared("the NIG models on real bars", () => {
  it("refit daily through the 2015 crash, where slots lower the joint loss", async () => {
    const series = await realSeries("csi300-15min.csv");
    const [daily, intraday] = ["nig-dcs", "nig-dcs-intraday"].map((model) => {
      const result = roll(series, { model, window: 765, levels: [0.975] });
      const { valueAtRisk: v, expectedShortfall: es, status } = result.forecasts[0];
      expect(status).toHaveLength(692);
      expect(status).not.toContain("failed");
      const loss =
        sum(
          result.returns.map(
            (r, t) => Math.max(-r - v[t], 0) / (0.025 * es[t]) + v[t] / es[t] + Math.log(es[t]) - 1,
          ),
        ) / 692;
      return loss;
    });
    expect(intraday).toBeLessThan(daily);
    expectClose([daily, intraday], [-2.93, -3.05], 0.03);
  });

  it("forecast a market that trades around the clock, at a nominal rate with few slots", async () => {
    const series = await realSeries("usdchf-30min.csv");
    expect(forecast(series, { model: "nig-dcs-intraday", window: 500 })[0].status).toBe("ok");
    for (const model of ["nig-dcs", { name: "nig-dcs-intraday", slotMinutes: 240 }]) {
      expectNominal(roll(series, { model, window: 500, refit: 200, levels: [0.975] }), 0.025);
    }
  });
});
