import { describe, it } from "vitest";
import { fit, seriesFromBars } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { deviation, plainModel, plainSlot, slotColumns, standardParams, sum } from "../support/nig.js";
import { barsOfReturns, intradayReturns } from "../support/simulate.js";
import { expectAccurateWith, rollOwnProcess } from "./nig-intraday.js";

describe("nig-dcs-intraday on its own process", () => {
  it("has the true volatility and a nominal hit rate with 12 slots", () => expectAccurateWith(12, 1));

  // While the window holds both sessions, α is too high and the volatility too low, as docs/methods.md warns.
  it.each([
    [110, 0.25],
    [510, 0.1],
  ])("has the true volatility %i days after the session has halved, to %d on average", (since, tolerance) => {
    const ratios = [1, 2, 3, 4, 5].map(
      (seed) =>
        rollOwnProcess(410 + since, seed, (day) => (day < 400 ? 4 : 2), {
          window: 500,
          days: 20,
          refit: "never",
        }).ratio,
    );
    expectClose(sum(ratios) / ratios.length, 1, tolerance);
  });
});

it("a slot that traded on 5 of the last 22 days counts by that share in nig-dcs-intraday", () => {
  const byDay = intradayReturns(300, 2, 2).map((day, t) => (t < 283 ? day : day.slice(0, 1)));
  const series = seriesFromBars(barsOfReturns(byDay));
  const fitted = fit(series, { model: { name: "nig-dcs-intraday", slotMinutes: 15 } });
  const unit = deviation(series.returns);
  const p = standardParams(fitted, unit);
  const { path, law } = plainModel(series, p.slice(0, 12));
  const [full, rare] = slotColumns(series, unit, 15).map(
    (column, i) => Math.exp(plainSlot(column, p.slice(12 + 6 * i), path).states[1]) / law.alpha,
  );
  expectClose(fitted.law.delta, full + (5 / 22) * rare, 1e-7);
});
