import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { backtest, portfolio, readInstruments, roll } from "../../src/index.js";
import { describeShared, sharedPath } from "../support/shared.js";

describeShared("an equal-weight book", () => {
  it.each(["us-prices.csv", "cn-prices.csv"])(
    "of %s is passed about as often as its levels say",
    async (file) => {
      const prices = await readInstruments(readFileSync(sharedPath(`data/portfolios/${file}`)));
      const { series } = portfolio(
        prices,
        Object.keys(prices).map((instrument) => ({ instrument, value: 1000 })),
      );
      const { returns, forecasts } = roll(series);
      for (const path of forecasts) {
        const { days, hits, kupiec } = backtest({ returns, ...path });
        expect(kupiec.pValue, `${hits} hits in ${days} days at ${path.level}`).toBeGreaterThan(0.05);
      }
    },
  );
});
