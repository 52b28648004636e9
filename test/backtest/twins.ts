// The tests as their definitions read, with no shortcuts.
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
const dot = (a, b) => sum(a.map((value, i) => value * b[i]));

/** Forecasts of 1, with ES 1.5, that are hit on these days. */
export function withHits(days, hitDays, level = 0.99, lossOf = (_i) => 1.5) {
  const returns = Array.from({ length: days }, (_, day) => 0.5 * Math.sin(day));
  for (const [i, day] of hitDays.entries()) returns[day] = -lossOf(i);
  return { returns, valueAtRisk: Array(days).fill(1), expectedShortfall: Array(days).fill(1.5), level };
}

export const every = (step, count) => Array.from({ length: count }, (_, i) => step * (i + 1) - 1);

export const hitsOf = ({ returns, valueAtRisk }) =>
  Array.from(returns, (r, t) => Number(-r > valueAtRisk[t]));

/** By Gram-Schmidt. */
export function dynamicQuantileTwin(input, hits = hitsOf(input)) {
  const p = 1 - input.level;
  const y = hits.map((hit) => hit - p);
  const column = (of) => y.slice(4).map((_, row) => of(row + 4));
  const lags = [1, 2, 3, 4].map((lag) => (t) => y[t - lag]);
  const basis = [];
  for (const of of [() => 1, (t) => input.valueAtRisk[t], (t) => input.returns[t - 1] ** 2, ...lags]) {
    let rest = column(of);
    const size = dot(rest, rest);
    for (const unit of basis) {
      const share = dot(rest, unit);
      rest = rest.map((value, i) => value - share * unit[i]);
    }
    const left = dot(rest, rest);
    if (left > 1e-16 * size) basis.push(rest.map((value) => value / Math.sqrt(left)));
  }
  return {
    statistic: sum(basis.map((unit) => dot(unit, y.slice(4)) ** 2)) / (p * (1 - p)),
    df: basis.length,
  };
}

const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

/** From the closed form of the Meixner polynomials, where the kernel has their recursion. */
export function durationTwin(input, moments, rate) {
  const days = hitsOf(input).flatMap((hit, t) => (hit ? [t + 1] : []));
  const durations = days.map((day, i) => day - (days[i - 1] ?? 0));
  const b = rate ?? 1 / mean(durations);
  const polynomial = (j, d) =>
    (1 - b) ** (j / 2) *
    sum(Array.from({ length: j + 1 }, (_, k) => choose(j, k) * choose(d - 1, k) * (-b / (1 - b)) ** k));
  const sums = Array.from({ length: moments }, (_, j) => sum(durations.map((d) => polynomial(j + 1, d))));
  return dot(sums, sums) / durations.length;
}

const resample = (values, { uniform }) => values.map(() => values[Math.floor(uniform() * values.length)]);

export function tOf(values) {
  const centre = mean(values);
  return centre / Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

export function mcNeilFreyTwin(values, resamples, random) {
  const [centre, observed] = [mean(values), tOf(values)];
  const centred = values.map((value) => value - centre);
  const kept = Array.from({ length: resamples }, () => resample(centred, random)).filter((drawn) =>
    drawn.some((value) => value !== drawn[0]),
  );
  return (1 + kept.filter((drawn) => tOf(drawn) >= observed).length) / (1 + kept.length);
}

export function acerbiSzekelyTwin(input, resamples, random) {
  const p = 1 - input.level;
  const terms = hitsOf(input).map((hit, t) => 1 + (hit * input.returns[t]) / input.expectedShortfall[t] / p);
  const statistic = mean(terms);
  let beyond = 0;
  for (let i = 0; i < resamples; i++)
    beyond += Number(mean(resample(terms, random)) - statistic <= statistic);
  return { statistic, pValue: (1 + beyond) / (1 + resamples) };
}

export function confidenceSetTwin(losses, statistic, resamples, { uniform }) {
  const days = losses[0].length;
  const means = losses.map(mean);
  const errors = Array.from({ length: resamples }, () => {
    let day = -1;
    const drawn = losses[0].map(() => {
      day =
        day < 0 || uniform() < 1 / Math.floor(Math.sqrt(days))
          ? Math.floor(uniform() * days)
          : (day + 1) % days;
      return day;
    });
    return losses.map((own, i) => mean(drawn.map((t) => own[t])) - means[i]);
  });
  const pValues = losses.map(() => 1);
  let [left, highest] = [[...losses.keys()], 0];
  while (left.length > 1) {
    const contrasts = left.flatMap((i) =>
      (statistic === "max" ? [left] : left.filter((j) => j !== i).map((j) => [j])).map((others) => {
        const of = (values) => values[i] - mean(others.map((j) => values[j]));
        const error = Math.sqrt(mean(errors.map((row) => of(row) ** 2)));
        return { model: i, t: (values) => of(values) / error };
      }),
    );
    const worst = contrasts.reduce((a, b) => (b.t(means) > a.t(means) ? b : a));
    const observed = worst.t(means);
    highest = Math.max(
      highest,
      mean(errors.map((row) => Number(contrasts.some(({ t }) => t(row) >= observed)))),
    );
    pValues[worst.model] = highest;
    left = left.filter((i) => i !== worst.model);
  }
  return pValues;
}

export function dieboldMarianoTwin(first, second, lags) {
  const differences = first.map((loss, t) => loss - second[t]);
  const centre = mean(differences);
  const weight = (s, t) => Math.max(0, 1 - Math.abs(s - t) / (lags + 1));
  const terms = differences.map((a, s) =>
    sum(differences.map((b, t) => weight(s, t) * (a - centre) * (b - centre))),
  );
  return (centre * first.length) / Math.sqrt(sum(terms));
}
