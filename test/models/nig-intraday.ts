// nig-dcs-intraday on its own process, where each day's true law is known.
import { expect } from "vitest";
import { roll, seriesFromBars } from "../../src/index.js";
import { isNominal } from "../laws/plain.js";
import { expectClose } from "../support/expect.js";
import { intradayNigReturns, nigDeviation } from "../support/nig.js";
import { seeded } from "../support/random.js";
import { barsOfReturns } from "../support/simulate.js";

/** αδ of a whole day, which its slots share equally. */
const SHAPE = 1.5;
const DAILY = [0, 0, 0, 0, 0.9, 0.05, Math.log(SHAPE), 0, 0, -0.1, 0, 0];

/** A roll, with the median ratio of its volatility to the true one. `slotsOn(day)` counts the slots that trade. */
export function rollOwnProcess(length, seed, slotsOn, options) {
  const slot = [0, 0.5, 0.02, Math.log(SHAPE / slotsOn(0)), 0.9, 0.05];
  const { byDay, laws } = intradayNigReturns(length, seeded(seed), DAILY, (day) =>
    Array(slotsOn(day)).fill(slot),
  );
  const model = { name: "nig-dcs-intraday", slotMinutes: 15 };
  const rolled = roll(seriesFromBars(barsOfReturns(byDay)), { model, levels: [0.95], ...options });
  expect(new Set(rolled.forecasts[0].status)).toEqual(new Set(["ok"]));
  const truths = laws.slice(-rolled.dates.length).map(nigDeviation);
  const ratios = rolled.volatility.map((volatility, day) => volatility / truths[day]).sort();
  return { rolled, ratio: ratios[ratios.length >> 1] };
}

export function expectAccurateWith(slots, seed) {
  const { rolled, ratio } = rollOwnProcess(2000, seed, () => slots, { window: 1000, refit: "never" });
  expect(isNominal(rolled, rolled.forecasts[0])).toBe(true);
  expectClose(ratio, 1, 0.1);
}
