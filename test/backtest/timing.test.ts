import { expect, it } from "vitest";
import { timingOf } from "../../src/backtest/findings/timing.js";
import { samplesOf } from "../../src/backtest/sample.js";
import { dynamicQuantileTwin, sum } from "./twins.js";

// Seventy days span two words of the kernel's bit set, and two hits fall on them in few enough ways to list.
const DAYS = 70;
const SHUFFLES = 200_000;
const valueAtRisk = Array.from({ length: DAYS }, (_, day) => 1 + ((day * 37) % 11) / 10);
const returnsWith = (hitDays) =>
  valueAtRisk.map((risk, day) => (hitDays.includes(day) ? -1.2 * risk : 0.5 * Math.sin(day)));

/** The data's own returns stay as regressors, wherever the hits fall. */
const statisticsOf = ([first, second], returns) => ({
  closeness: 1 / (second - first),
  lulls: sum([first + 1, second - first, DAYS - second].map((spell) => spell * spell)),
  lowForecasts: sum(
    [first, second].flatMap((day) => valueAtRisk.map((risk) => (1 + Math.sign(risk - valueAtRisk[day])) / 2)),
  ),
  dynamicQuantile: dynamicQuantileTwin(
    { returns, valueAtRisk, level: 1 - 2 / DAYS },
    valueAtRisk.map((_, day) => Number(day === first || day === second)),
  ).statistic,
});

it("the shuffles give the exact p-values of two hits", () => {
  const hitDays = [63, 66];
  const returns = returnsWith(hitDays);
  const observed = statisticsOf(hitDays, returns);
  const all = [];
  for (let second = 1; second < DAYS; second++)
    for (let first = 0; first < second; first++) all.push(statisticsOf([first, second], returns));
  const [sample] = samplesOf({ returns, valueAtRisk, level: 0.95 });
  const actual = timingOf(sample, { simulations: SHUFFLES, seed: 1 });
  for (const key of Object.keys(observed)) {
    const exact = all.filter((one) => one[key] >= observed[key] - 1e-8).length / all.length;
    // A test stops after a fortieth of the shuffles have passed the data.
    const used = Math.min(SHUFFLES, SHUFFLES / 40 / exact);
    expect(Math.abs(actual[key] - exact), key).toBeLessThanOrEqual(
      4 * Math.sqrt((exact * (1 - exact)) / used),
    );
  }
});
