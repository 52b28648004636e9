import { describe, expect, it } from "vitest";
import { rejectionRates, simulate } from "../../bench/rejections.js";
import { backtest, dieboldMariano } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { seeded } from "../support/random.js";
import { durationTwin, hitsOf, mean, sum, withHits } from "./twins.js";

/** The upper tail of χ² with two degrees of freedom. */
const chiSquareTwo = (statistic) => Math.exp(-statistic / 2);

describe.each(["correct", "clustered"])("on %s forecasts", (kind) => {
  const [input, p] = [simulate(kind, 600, 0.9, 4), 0.1];
  const result = backtest(input);
  const hits = hitsOf(input);
  const days = hits.map((hit, t) => ({
    hit,
    loss: -input.returns[t],
    risk: input.valueAtRisk[t],
    shortfall: input.expectedShortfall[t],
  }));

  it("the losses and the count beyond ES follow their definitions", () => {
    expectClose(
      result.quantileLoss,
      mean(days.map(({ hit, loss, risk }) => (hit - p) * (loss - risk))),
      1e-12,
    );
    const joint = ({ hit, loss, risk, shortfall }) =>
      (hit * (loss - risk)) / (p * shortfall) + risk / shortfall + Math.log(shortfall) - 1;
    expectClose(result.jointLoss, mean(days.map(joint)), 1e-12);
    expect(result.shortfallHits).toBe(days.filter(({ loss, shortfall }) => loss > shortfall).length);
  });

  it("Christoffersen's tests are ratios of plain likelihoods", () => {
    const logLikelihood = (outcomes, rate = mean(outcomes)) =>
      sum(outcomes.map((hit) => Math.log(hit ? rate : 1 - rate)));
    const following = (state) => hits.filter((_, t) => hits[t - 1] === state);
    const independence =
      2 * (logLikelihood(following(0)) + logLikelihood(following(1)) - logLikelihood(hits.slice(1)));
    const conditional = independence + 2 * (logLikelihood(hits) - logLikelihood(hits, p));
    expectClose(result.independence.statistic, independence, 1e-8);
    expectClose(result.conditionalCoverage.statistic, conditional, 1e-8);
    expectClose(result.conditionalCoverage.pValue, chiSquareTwo(conditional), 1e-8);
    expect([result.independence.df, result.conditionalCoverage.df]).toEqual([1, 2]);
  });

  it("the calibration test is the explained sum of squares of ones on its two terms", () => {
    const first = days.map(({ hit }) => p - hit);
    const second = days.map(({ hit, loss, risk, shortfall }) => risk - shortfall + (hit * (loss - risk)) / p);
    const dot = (a, b) => sum(a.map((value, t) => value * b[t]));
    const slope = dot(first, second) / dot(first, first);
    const rest = second.map((value, t) => value - slope * first[t]);
    const statistic = sum([first, rest].map((term) => sum(term) ** 2 / dot(term, term)));
    expectClose(result.calibration.statistic, statistic, 1e-9);
    expectClose(result.calibration.pValue, chiSquareTwo(statistic), 1e-9);
  });
});

it.each([1.959964, -1.959964])("Diebold-Mariano's p-value is two-sided: 0.05 at %d", (statistic) => {
  // Over 100 days of ±1 about their mean, that mean has a standard error of 0.1.
  const losses = Array.from({ length: 100 }, (_, day) => statistic / 10 + (day % 2 ? 1 : -1));
  const found = dieboldMariano(losses, Array(100).fill(0), { lags: 0 });
  expectClose([found.statistic, found.pValue], [statistic, 0.05], 1e-6);
});

describe("Monte Carlo p-values", () => {
  it("count only the samples on which the test is defined", () => {
    // Over 100 days at 99%, a third of the samples have no hit, and so no duration.
    const { uniform } = seeded(1);
    const statisticOf = (hitDays) => durationTwin(withHits(100, hitDays), 1, 0.01);
    const samples = Array.from({ length: 4000 }, () => [...Array(100).keys()].filter(() => uniform() < 0.01));
    const observed = statisticOf([39]);
    const expected = mean(
      samples.filter(({ length }) => length > 0).map((hitDays) => Number(statisticOf(hitDays) > observed)),
    );
    const { durationCoverage } = backtest(withHits(100, [39]), { simulations: 9999 });
    // Four standard errors of the difference, and the 0.6% of samples that tie.
    expect(Math.abs(durationCoverage.monteCarloPValue - expected)).toBeLessThan(0.05);
  });

  it("reject a correct model about one time in twenty", () => {
    const rates = Object.entries(rejectionRates("correct", 250, 0.975, 200));
    const simulated = rates.filter(([row]) => row.endsWith("Monte Carlo"));
    expect(simulated).toHaveLength(9);
    for (const [row, rate] of simulated)
      expect(Math.abs(rate - 0.05), row).toBeLessThan(3 * Math.sqrt((0.05 * 0.95) / 200));
  });
});
