import { expect, it } from "vitest";
import { roll, seriesFromReturns } from "../../src/index.js";
import { garchReturns } from "../support/simulate.js";

it("a forecast that decayed in a suspension is refused for five days after it, and no longer", () => {
  // Trading resumes so quietly that ES stays under half the window's standard deviation.
  const resumed = [1, -1, 1, -1, 1, -1, 1].map((sign) => sign * 0.001);
  const series = seriesFromReturns({ returns: [...garchReturns(500, 2), ...Array(100).fill(0), ...resumed] });
  const [{ status }] = roll(series, { model: "ewma+normal", window: 600, levels: [0.99] }).forecasts;
  expect(status).toEqual([...Array(5).fill("failed"), "ok", "ok"]);
});
