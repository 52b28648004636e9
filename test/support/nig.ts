// The score-driven NIG model straight from its formulas, with integrated Bessel functions.
import { integratedBesselTerms } from "../../bench/twins/bessel.js";
import { resolveModel } from "../../src/models/resolve.js";
import { filterSpecOf, requestOf } from "../../src/models/specs.js";
import { slotReturns } from "../../src/series/bars/slot-returns.js";
import { historyOf } from "../../src/series/health/history.js";

const { exp, log, sqrt, tanh, cosh } = Math;
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const deviation = (values, mean = sum(values) / values.length) =>
  sqrt(sum(values.map((x) => (x - mean) ** 2)) / values.length);

/** The log density and the four scores. */
export function nigScores(r, [mu, lambda, nu, eta]) {
  const y = (r - mu) / exp(lambda);
  const s = sqrt(1 + y * y);
  const a = exp(nu);
  const [xR, logScaledK1] = integratedBesselTerms(a * s);
  const g = a * tanh(eta) - (xR * y) / s ** 2 - (2 * y) / s ** 2;
  const tilted = a * (1 / cosh(eta) + y * tanh(eta));
  return {
    logDensity: nu - lambda - log(Math.PI * s) + logScaledK1 - a * s + tilted,
    scores: [-exp(lambda) * g, -1 - y * g, tilted - xR, (a / cosh(eta)) * (y / cosh(eta) - tanh(eta))],
  };
}

const step = (p, states, scores) =>
  states.map((f, k) => p[3 * k] + p[3 * k + 1] * (f - p[3 * k]) + p[3 * k + 2] * scores[k]);

/** `p` is m, B and C of each state. The path has one day more than the returns. */
export function plainDaily(returns, p, seasonal = []) {
  const run = { logLikelihood: 0, terms: [], path: [[p[0], p[3], p[6], p[9]]], scores: [] };
  for (const [t, r] of returns.entries()) {
    const { logDensity, scores } = nigScores(r, run.path[t]);
    run.logLikelihood += logDensity;
    run.terms.push(logDensity);
    run.scores.push(scores);
    run.path.push(step(p, run.path[t], scores));
    run.path[t + 1][1] += seasonal[t] ?? 0;
  }
  return run;
}

export function plainSlot(returns, p, dailyPath) {
  let [logLikelihood, states] = [0, [p[0], p[3]]];
  for (const [t, r] of returns.entries()) {
    const [, lambda, nu, eta] = dailyPath[t];
    const { logDensity, scores } = Number.isNaN(r)
      ? { logDensity: 0, scores: [0, 0, 0] }
      : nigScores(r, [states[0], states[1] - nu + lambda, states[1], eta]);
    logLikelihood += logDensity;
    states = step(p, states, [scores[0], scores[1] + scores[2]]);
  }
  return { logLikelihood, states };
}

/** Each slot's returns across days, divided by `unit`. */
export function slotColumns(series, unit, minutes = 30) {
  const { slots, returns } = slotReturns(series, minutes);
  return Array.from({ length: slots }, (_, i) => series.dates.map((_, t) => returns[t * slots + i] / unit));
}

/** Log likelihoods and tomorrow's law in the returns' unit, from standardized parameters: 12, then 6 a slot. */
export function plainModel(series, p, minutes = 30) {
  const unit = deviation(series.returns);
  const daily = plainDaily(
    series.returns.map((r) => r / unit),
    p,
  );
  const [mu, lambda, nu, eta] = daily.path.at(-1);
  const alpha = exp(nu - lambda) / unit;
  const law = { mu: mu * unit, delta: exp(lambda) * unit, alpha, beta: alpha * tanh(eta) };
  const logLikelihood = daily.logLikelihood - series.returns.length * log(unit);
  if (p.length === 12) return { ...daily, logLikelihood, law };
  const columns = slotColumns(series, unit, minutes);
  const slots = columns.map((column, i) => plainSlot(column, p.slice(12 + 6 * i), daily.path));
  law.mu = unit * sum(slots.map(({ states }) => states[0]));
  law.delta = sum(slots.map(({ states }) => exp(states[1]))) / alpha;
  const count = columns.flat().filter(Number.isFinite).length;
  const slotLogLikelihood = sum(slots.map((slot) => slot.logLikelihood)) - count * log(unit);
  return { ...daily, logLikelihood, slotLogLikelihood, law };
}

/** A fit's parameters for returns divided by `unit`. */
export const standardParams = ({ params }, unit) =>
  Object.entries(params).map(([name, value]) =>
    /muM$/i.test(name) ? value / unit : name === "lambdaM" ? value - log(unit) : value,
  );

export const coordinatesOf = (p) => p.map((value, i) => (i % 3 === 1 ? -Math.log1p(-value) : value));
export const parametersOf = (x) => x.map((value, i) => (i % 3 === 1 ? -Math.expm1(-value) : value));

export function specOf(series, model) {
  const resolved = resolveModel(model);
  return filterSpecOf(resolved, requestOf(resolved, historyOf(series), { side: "long", level: 0.99 }));
}

/** VaR and ES of a NIG law, by Simpson's rule on its density and bisection. */
export function plainRisk({ mu, delta, alpha, beta }, side, level) {
  const sign = side === "long" ? -1 : 1;
  const states = [mu, log(delta), log(alpha * delta), Math.atanh(beta / alpha)];
  const beyond = (from, power) => {
    let total = 0;
    for (let i = 0; i <= 400; i++) {
      const u = i / 400;
      const reach = 40 / (alpha - sign * beta) + 10 * sqrt(delta / alpha);
      const loss = from + reach * u ** 3;
      const weight = i % 400 === 0 ? 1 : i % 2 ? 4 : 2;
      total += weight * 3 * reach * u * u * loss ** power * exp(nigScores(sign * loss, states).logDensity);
    }
    return total / 1200;
  };
  let [low, high] = [0, 1];
  for (let i = 0; i < 30; i++) {
    if (beyond((low + high) / 2, 0) > 1 - level) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return { valueAtRisk: low, expectedShortfall: beyond(low, 1) / (1 - level) };
}

/** A normal mixed over an inverse Gaussian, which is drawn as Michael, Schucany and Haas do. */
export function drawNig(random, [mu, lambda, nu, eta]) {
  const half = random.normal() ** 2 / ((2 * exp(nu)) / cosh(eta));
  const root = 1 + half - sqrt(half * (2 + half));
  const alpha = exp(nu - lambda);
  const variance = ((random.uniform() < 1 / (1 + root) ? root : 1 / root) * exp(lambda) * cosh(eta)) / alpha;
  return mu + alpha * tanh(eta) * variance + sqrt(variance) * random.normal();
}

export function nigReturns(days, random, p) {
  let states = [p[0], p[3], p[6], p[9]];
  return Float64Array.from({ length: days }, () => {
    const r = drawNig(random, states);
    states = step(p, states, nigScores(r, states).scores);
    return r;
  });
}

/**
 * Slot returns from nig-dcs-intraday, as fractions, and each day's true law. `slotsOn(day)` gives m, B and C of
 * μ and ν for each slot that trades, in percent. The daily model, whose parameters are `daily`, sets α and β.
 */
export function intradayNigReturns(days, random, daily, slotsOn) {
  const [byDay, laws, ofSlots] = [[], [], []];
  let ofDay = [daily[0], daily[3], daily[6], daily[9]];
  for (let day = 0; day < days; day++) {
    const [logAlpha, eta] = [ofDay[2] - ofDay[1], ofDay[3]];
    const alpha = 100 * exp(logAlpha);
    const law = { mu: 0, delta: 0, alpha, beta: alpha * tanh(eta) };
    const returns = slotsOn(day).map((p, slot) => {
      const [mu, nu] = ofSlots[slot] ?? [p[0], p[3]];
      const states = [mu, nu - logAlpha, nu, eta];
      const r = drawNig(random, states);
      const { scores } = nigScores(r, states);
      ofSlots[slot] = step(p, [mu, nu], [scores[0], scores[1] + scores[2]]);
      law.mu += mu / 100;
      law.delta += exp(nu) / alpha;
      return r;
    });
    ofDay = step(daily, ofDay, nigScores(sum(returns), ofDay).scores);
    byDay.push(returns.map((r) => r / 100));
    laws.push(law);
  }
  return { byDay, laws };
}

export const nigDeviation = ({ delta, alpha, beta }) =>
  sqrt((delta * alpha ** 2) / (alpha ** 2 - beta ** 2) ** 1.5);
