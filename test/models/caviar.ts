import { expect } from "vitest";
import { fit, roll, seriesFromReturns } from "../../src/index.js";
import { nelderMead } from "../support/nelder-mead.js";
import { seeded } from "../support/random.js";
import { garchReturns } from "../support/simulate.js";

export const MODELS = ["caviar-sav", "caviar-as", "caviar-igarch"];

/** The recursion written plainly: from parameters to the objective and the VaR path, which each call overwrites. */
export function twin(model, returns, side, p) {
  const losses = returns.map((r) => (side === "long" ? -r : r));
  const opening = losses
    .slice(0, 300)
    .sort()
    .at(-Math.round(Math.min(300, losses.length) * p));
  const indirect = model === "caviar-igarch";
  const path = new Float64Array(losses.length + 1);
  return ([b1, b2, b3, b4 = b3]) => {
    let objective = b2 < 0 || b2 > 0.999 || (indirect && (b1 < 0 || b3 < 0)) ? Infinity : 0;
    let v = opening;
    path[0] = v;
    for (let t = 0; t < losses.length; t++) {
      const r = returns[t];
      objective += (losses[t] > v ? 1 - p : -p) * (losses[t] - v);
      v = indirect ? Math.sqrt(b1 + b3 * r * r + b2 * v * v) : b1 + (r > 0 ? b3 : -b4) * r + b2 * v;
      path[t + 1] = v;
    }
    return { losses, path, objective: Number.isNaN(objective) ? Infinity : objective };
  };
}

export function bestOfRandomStarts(evaluate, size) {
  const { uniform } = seeded(1);
  const starts = Array.from({ length: 12 }, () =>
    [0.3 * uniform(), uniform(), 0.5 * uniform(), 0.5 * uniform()].slice(0, size),
  );
  return Math.min(...starts.map((start) => nelderMead((betas) => evaluate(betas).objective, start)));
}

export const percent = garchReturns(801, 3, { gamma: 0.08, alpha: 0.05 }).map((r) => 100 * r);

export const AWKWARD = {
  "60% zeros": percent.map((r, i) => (i % 5 < 3 ? 0 : r)),
  // Five zeros in a row would be a suspension, which models pass over.
  "80% zeros": percent.map((r, i) => (i % 5 ? 0 : r)),
  "price limits": percent.map((r) => Math.max(-1, Math.min(1, r))),
  "whole ticks": percent.map(Math.round),
  "two values": percent.map(Math.sign),
  "no positive return": percent.map((r) => -Math.abs(r)),
  "a repeating week": percent.map((_, i) => percent[i % 5]),
  "one huge day": percent.map((r, i) => (i === 600 ? -1000 : r)),
};

/** No random start beats the fit, and a roll gives a sound number or a status. */
export function expectSolves(model, name) {
  const returns = AWKWARD[name];
  const series = seriesFromReturns({ returns, unit: "percent" });
  const { objective, converged, params } = fit(series, { model, level: 0.99 });
  expect(converged).toBe(true);
  const rival = bestOfRandomStarts(twin(model, returns, "long", 0.01), Object.keys(params).length);
  expect(objective).toBeLessThan(rival * (1 + 1e-6) + 1e-6);
  for (const tail of ["", "+evt"]) {
    for (const path of roll(series, {
      model: model + tail,
      window: 590,
      days: 30,
      sides: ["long", "short"],
    }).forecasts) {
      expect(path.status).not.toContain("carried");
      for (const [i, status] of path.status.entries()) {
        expect(path.valueAtRisk[i] > 0 && path.expectedShortfall[i] >= path.valueAtRisk[i]).toBe(
          status !== "failed",
        );
      }
    }
  }
}
