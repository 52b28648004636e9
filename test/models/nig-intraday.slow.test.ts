import { it } from "vitest";
import { expectAccurateWith } from "./nig-intraday.js";

it.each([1, 2])(
  "nig-dcs-intraday has the true volatility and a nominal hit rate with 48 slots (seed %i)",
  (seed) => expectAccurateWith(48, seed),
);
