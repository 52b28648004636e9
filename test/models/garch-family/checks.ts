// What every filter of the GARCH family must pass. A filter's own file gives:
//
// - `twin`, its recursion in the returns' unit. `open(params, shocks)` makes the first day's state, and
//   `step(params, state, shock)` the next one. A state's `h` is its variance.
// - `truth`, parameters to simulate from, and `points`, in the search's coordinates, at which to check the gradient.
import { describe, expect, it } from "vitest";
import { withObjective } from "../../../bench/probes/likelihood.js";
import { fit, forecast, law, roll, seriesFromReturns, sliceSeries } from "../../../src/index.js";
import { realSeries } from "../../support/data.js";
import { expectClose } from "../../support/expect.js";
import { specOf } from "../../support/nig.js";
import { warmOptima } from "../../support/optima.js";
import { seeded } from "../../support/random.js";
import { describeShared } from "../../support/shared.js";
import { garchSeries } from "../../support/simulate.js";
import { IS_SLOW } from "../../support/suite.js";

export const mean = (values) => values.reduce((sum, x) => sum + x, 0) / values.length;
export const meanSquare = (values) => mean(values.map((x) => x * x));

const MU = 0.03;
const SHAPE = 7;

/** Percent returns with t shocks, from a start at a daily volatility of 1%. */
export function simulate({ twin, truth }, days, seed) {
  const random = seeded(seed);
  let state = twin.open(truth, [1, -1]);
  return Array.from({ length: days }, () => {
    const shock = Math.sqrt(state.h) * random.student(SHAPE);
    state = twin.step(truth, state, shock);
    return MU + shock;
  });
}

/** The state on each day, and on the day after the last. */
function statesOf(twin, params, shocks) {
  const states = [twin.open(params, shocks)];
  for (const shock of shocks) states.push(twin.step(params, states.at(-1), shock));
  return states;
}

export function testGarchFilter(filter) {
  describe(filter.name, () => {
    testLikelihood(filter);
    testGradient(filter);
    testSecondDay(filter);
    if (!IS_SLOW) return;
    testRecovery(filter);
    testHorizon(filter);
    it("rolls through 2008 to where cold fits land", () => testRoll(filter, undefined, "2009-04-01"));
    describeShared(`${filter.name} on the CSI 300`, () => {
      it("rolls through 2015 to where cold fits land", () =>
        testRoll(filter, "csi300-daily.csv", "2016-03-01"));
    });
  });
}

const seriesOf = (returns) => seriesFromReturns({ returns, unit: "percent" });

function testLikelihood(filter) {
  it.each([
    [301, "constant"],
    [1100, "ar1"],
  ])("has a plain twin's likelihood, volatility and forecast on %i days, with the mean %s", (days, form) => {
    const returns = simulate(filter, days, 1);
    const series = seriesOf(returns);
    const model = { name: `${filter.name}+t`, mean: form };
    const { params, logLikelihood, volatility } = fit(series, { model });
    const { mu, ar1 = 0, shape } = params;
    const meanOn = (day) => mu + ar1 * ((returns[day - 1] ?? mu) - mu);
    const shocks = returns.map((r, day) => r - meanOn(day));
    const scales = statesOf(filter.twin, params, shocks).map(({ h }) => Math.sqrt(h));
    const { logDensity, quantile } = law("t", { shape });

    expectClose(volatility, scales.slice(0, days), 1e-9);
    const terms = shocks.map((shock, day) => logDensity(shock / scales[day]) - Math.log(scales[day]));
    expectClose(logLikelihood, days * mean(terms), 1e-11);
    const [{ valueAtRisk }] = forecast(series, { model, window: days, levels: [0.99] });
    expectClose(valueAtRisk, -meanOn(days) - scales[days] * quantile(0.01), 1e-7);
  });
}

function testGradient({ name, points }) {
  it.each([
    [200, "normal", "constant", [0.03], []],
    [201, "t", "zero", [], [0.15]],
    [201, "sstd", "arma11", [0.1, 0.6, -0.35], [-0.2, 0.15]],
  ])(
    "has the gradient of finite differences on %i days, with %s and the mean %s",
    (days, tail, form, ofMean, ofLaw) => {
      const spec = specOf(garchSeries(days, 2), { name: `${name}+${tail}`, mean: form });
      withObjective(spec, days, (evaluate, size) => {
        const [gradient, unused] = [new Float64Array(size), new Float64Array(size)];
        for (const own of points) {
          const point = [...ofMean, ...own, ...ofLaw];
          evaluate(point, gradient);
          for (const [i, slope] of gradient.entries()) {
            const at = (step) => evaluate(point.with(i, point[i] + step), unused);
            const expected = (at(1e-7) - at(-1e-7)) / 2e-7;
            expect(Math.abs(slope - expected), `${i} at ${point}`).toBeLessThan(
              1e-5 * (1 + Math.abs(expected)),
            );
          }
        }
      });
    },
  );
}

/** A fit on so many days, the last of them a crash, and the state in which they leave the twin. */
function fittedAfterCrash(filter, days) {
  const returns = [...simulate(filter, days - 1, 3), -10];
  const series = seriesOf(returns);
  const model = `${filter.name}+normal`;
  const { params } = fit(series, { model });
  const shocks = returns.map((r) => r - params.mu);
  return { series, model, params, tomorrow: statesOf(filter.twin, params, shocks).at(-1) };
}

/** Two days are a double integral, which a grid of the normal law's quantiles gives to about 0.1%. */
function testSecondDay(filter) {
  it("has the two-day ES after a crash that its twin gives by quadrature", () => {
    const { series, model, params, tomorrow } = fittedAfterCrash(filter, 1000);
    const { quantile } = law("normal");
    const grid = Array.from({ length: 300 }, (_, i) => quantile((i + 0.5) / 300));
    const totals = Float64Array.from(
      grid.flatMap((first) => {
        const shock = Math.sqrt(tomorrow.h) * first;
        const scale = Math.sqrt(filter.twin.step(params, tomorrow, shock).h);
        return grid.map((second) => 2 * params.mu + shock + scale * second);
      }),
    ).sort();
    const count = totals.length / 10;

    const options = {
      model,
      window: 1000,
      horizon: 2,
      paths: 200_000,
      levels: [0.9],
      sides: ["long", "short"],
    };
    const found = forecast(series, options).map(({ expectedShortfall }) => expectedShortfall);
    // The simulation's standard error is about 0.25%.
    expectClose(found, [-mean(totals.slice(0, count)), mean(totals.slice(-count))], 0.01);
  });
}

function testRecovery(filter) {
  it("recovers its parameters, with robust errors near the plain ones since the law is right", () => {
    const series = seriesOf(simulate(filter, 20_000, 2));
    const { params, standardErrors, robustErrors, converged } = fit(series, { model: `${filter.name}+t` });
    expect(converged).toBe(true);
    for (const [key, value] of Object.entries({ mu: MU, ...filter.truth, shape: SHAPE })) {
      expect(Math.abs(params[key] - value), key).toBeLessThan(3.5 * standardErrors[key]);
      expect(standardErrors[key], key).toBeLessThan(0.6 * Math.abs(value));
      expectClose(robustErrors[key], standardErrors[key], 0.25, key);
    }
  });
}

function testHorizon(filter) {
  it("goes on along each path after a crash, as its twin does", () => {
    const [horizon, paths, level] = [15, 30_000, 0.9];
    const { series, model, params, tomorrow } = fittedAfterCrash(filter, 2000);
    const { normal } = seeded(4);
    const totals = Float64Array.from({ length: paths }, () => {
      let [state, total] = [tomorrow, 0];
      for (let day = 0; day < horizon; day++) {
        const shock = Math.sqrt(state.h) * normal();
        total += params.mu + shock;
        state = filter.twin.step(params, state, shock);
      }
      return total;
    }).sort();
    const count = Math.round((1 - level) * paths);
    const expected = [-mean(totals.slice(0, count)), mean(totals.slice(-count))];

    const options = {
      model,
      window: 2000,
      horizon,
      paths: 200_000,
      levels: [level],
      sides: ["long", "short"],
    };
    const found = forecast(series, options).map(({ expectedShortfall }) => expectedShortfall);
    // The twin's standard error is about 0.6%.
    expectClose(found, expected, 0.02);
    // The normal law's ES at 90% is 1.755, so a variance that stood still would not have passed.
    const still = 1.755 * Math.sqrt(horizon * tomorrow.h);
    expect(Math.max(...expected.map((value) => Math.abs(value / still - 1)))).toBeGreaterThan(0.05);
  });
}

/** A year of windows up to `end`, of which every tenth is fitted cold too. */
async function testRoll({ name }, data, end) {
  const series = sliceSeries(await realSeries(data), 0, end);
  const options = { model: `${name}+t`, window: 1000, levels: [0.99] };
  const { dates, forecasts } = roll(series, { ...options, days: 250 });
  const optima = warmOptima(series, { ...options, days: 250 });
  expect(new Set(forecasts[0].status)).toEqual(new Set(["ok"]));
  for (let day = 9; day < 250; day += 10) {
    const date = dates[day];
    const window = sliceSeries(sliceSeries(series, 0, date), -1000);
    const { logLikelihood } = fit(window, { model: options.model });
    expect(-optima[day], date).toBeGreaterThan(logLikelihood - 0.01);
    const [cold] = forecast(series, { ...options, date });
    expectClose(forecasts[0].valueAtRisk[day], cold.valueAtRisk, 0.005, date);
  }
}
