import { describe, it } from "vitest";
import { expectClose } from "../support/expect.js";
import { sum } from "../support/nig.js";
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
