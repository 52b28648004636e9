import { expect, it } from "vitest";
import { roll, seriesFromReturns } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { garchReturns } from "../support/simulate.js";

it("after a suspension, a filter goes on from where it stood before", () => {
  const [before, resumed] = [garchReturns(500, 2), [1, -1, 1, -1, 1].map((sign) => sign * 0.001)];
  const [suspended, unbroken] = [Array(100).fill(0), []].map((zeros) => {
    const series = seriesFromReturns({ returns: [...before, ...zeros, ...resumed] });
    return roll(series, { model: "ewma+normal", days: 5, levels: [0.99] }).forecasts[0];
  });
  expect(suspended.status).toEqual(Array(5).fill("ok"));
  expectClose(suspended.valueAtRisk, unbroken.valueAtRisk, 1e-12);
});
