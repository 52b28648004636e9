import { meanSquare, testGarchFilter } from "./checks.js";

const LAGS = 1000;

function weightsOf({ phi, d, beta }) {
  const weights = [d + phi - beta];
  for (let lag = 2, pi = d; lag <= LAGS; lag++) {
    const next = (pi * (lag - 1 - d)) / lag;
    weights.push(beta * weights.at(-1) + next - phi * pi);
    pi = next;
  }
  return weights;
}

/** `past` is a chain of squared shocks, latest first, whose first link leads to itself. */
function stateOf({ omega, beta }, weights, past) {
  let h = omega / (1 - beta);
  for (let lag = 0, link = past; lag < LAGS; lag++, link = link.before) h += weights[lag] * link.square;
  return { h, weights, past };
}

testGarchFilter({
  name: "figarch",
  twin: {
    open(params, shocks) {
      const past = { square: meanSquare(shocks), before: undefined };
      past.before = past;
      return stateOf(params, weightsOf(params), past);
    },
    step: (params, { weights, past }, shock) =>
      stateOf(params, weights, { square: shock ** 2, before: past }),
  },
  truth: { omega: 0.05, phi: 0.25, d: 0.35, beta: 0.35 },
  points: [
    [0.03, 0.2, 0.45, 0.85],
    [0.3, 0.02, 0.9, 0.3],
  ],
});
