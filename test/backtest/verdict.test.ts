import { expect, it } from "vitest";
import { verdictOn } from "../../src/backtest/verdict.js";
import { every } from "./twins.js";

// Ten hits in 1,000 days, in five pairs within one spell, so that only the p-values decide.
const hitDays = every(20, 5).flatMap((day) => [900 + day - 1, 900 + day]);
const verdictAt = (test, pValue) =>
  verdictOn({
    days: 1000,
    hits: 10,
    hitDays,
    level: 0.99,
    independence: {},
    durationIndependence: {},
    shortfallBootstrap: {},
    [test]: { pValue, monteCarloPValue: pValue },
  });

it.each([
  ["independence", 0.0125, "clustered hits"],
  ["durationIndependence", 0.0125, "clustered hits"],
  ["shortfallBootstrap", 0.025, "ES too small"],
])("the verdict rejects by %s at a p-value of %d, and not above", (test, size, finding) => {
  expect([verdictAt(test, size), verdictAt(test, 1.01 * size)]).toEqual([finding, "held up"]);
});
