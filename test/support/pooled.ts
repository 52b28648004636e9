import { dayOf } from "../../src/series/calendar.js";

const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
const gain = (halfLife) => 1 - 2 ** (-1 / halfLife);

export function closedBetween(before, date) {
  const between = Array.from(
    { length: dayOf(date) - dayOf(before) - 1 },
    (_, i) => new Date((dayOf(before) + i + 1) * 864e5).getUTCDay() % 6,
  );
  const [h, d] = [between.filter(Boolean).length, Number(between.includes(0))];
  return { h, d, g: Math.sqrt(1 + 0.1 * d + 0.5 * Math.min(h, 10)) };
}

export function step({ e1, e5, e50, m }, v, y) {
  return {
    e1: e1 + gain(1) * (v - e1),
    e5: e5 + gain(5) * (v - e5),
    e50: e50 + gain(50) * (Math.abs(y) - e50),
    m: m + gain(4) * (y - m),
  };
}

/** The pooled filter, line by line from its definition. `dates` has tomorrow's too. */
export function plainPooled(r, x, dates) {
  const n = r.length;
  const gaps = Array.from({ length: n + 1 }, (_, t) =>
    t && dates ? closedBetween(dates[t - 1], dates[t]) : { h: 0, d: 0, g: 1 },
  );
  const A = mean(r.map((value, t) => Math.abs(value) / gaps[t].g));
  const X = x && mean(x.map((value, t) => value / gaps[t].g));
  const w = X ? [0.1, 0.28, 0.4, 0.22] : [0.17, 0, 0.55, 0.28];
  const baseOf = ({ e1, e5, e50 }) => w[0] + w[1] * e1 + w[2] * e5 + w[3] * e50;
  const y = r.map((value, t) => value / gaps[t].g / A);
  const [states, v] = [[{ e1: 1, e5: 1, e50: 1, m: 0 }], []];
  for (let t = 0; t < n; t++) {
    const size = Math.abs(y[t]);
    v.push(
      X ? Math.min(Math.max(x[t] / gaps[t].g / X, 0.5 * size), 3 * Math.max(baseOf(states[t]), size)) : size,
    );
    states.push(step(states[t], v[t], y[t]));
  }
  const c = y.map((value, t) => Math.min(Math.abs(value) / baseOf(states[t]), 3));
  const q = y.map((_, t) => states[t].m / baseOf(states[t]));
  const [cMean, qMean] = [mean(c), mean(q)];
  const slope =
    (n * mean(q.map((value, t) => value * (c[t] / cMean - 1))) - 9) /
    (n * mean(q.map((value) => (value - qMean) ** 2)) + 75);
  const leverage = Math.max(-0.6, Math.min(0.6, slope));
  const levered = (state) => Math.max(baseOf(state) + leverage * state.m, 0.5 * baseOf(state));
  const surprises = (d) =>
    y.flatMap((value, t) =>
      gaps[t].h === 0 && gaps[t].d === d ? Math.min(Math.abs(value) / levered(states[t]), 3) : [],
    );
  const weekends = surprises(1);
  const weekendFactor =
    (weekends.reduce((a, b) => a + b, 0) / mean(surprises(0)) + 200) / (weekends.length + 200);
  const sOf = (state, { h, d }) => levered(state) * (h === 0 && d ? weekendFactor : 1);
  const s = states.map((state, t) => sOf(state, gaps[t]));
  const z = y.map((value, t) => value / s[t]);
  return {
    leverage,
    weekendFactor,
    A,
    z,
    sOf,
    ratios: v.map((size, t) => size / s[t]),
    last: states[n],
    scale: A * gaps[n].g * s[n],
  };
}

/** Standardized VaR and ES for p under 0.1. */
export function plainShrunkTail(residuals, side, p) {
  const z = residuals.map((value) => (side === "long" ? -value : value)).sort((a, b) => b - a);
  const [n, k] = [z.length, Math.floor(z.length / 10)];
  const e = z.slice(0, k).map((value) => value - z[k]);
  const [eMean, a] = [mean(e), mean(e.map((value, i) => (value * i) / (k - 1)))];
  const raw = eMean <= 2 * a ? -0.5 : Math.max(2 - eMean / (eMean - 2 * a), -0.5);
  const xi = Math.min((k * raw + 20) / (k + 200), 0.5);
  const omega = 50 / (50 + n);
  const u = (1 - omega) * z[k] + 1.55 * omega;
  const beta = ((1 - omega) * eMean + omega * (side === "long" ? 0.8 : 0.7)) * (1 - xi);
  const valueAtRisk = u + (beta / xi) * (((p * (n + 1)) / (k + 1)) ** -xi - 1);
  return [valueAtRisk, (valueAtRisk + beta - xi * u) / (1 - xi)];
}
