import { adjacentCorrelations, autocorrelations, standardize } from "../core/describe.js";
import type { NigStates } from "../models/families/nig.js";
import { slotReturns } from "../series/bars/slot-returns.js";
import type { Series } from "../series/series.js";
import { type Diagnostic, LJUNG_BOX_LAGS, ljungBox } from "./tests.js";

interface ScoreDiagnostics {
  /** At lags 1 to 20. Empty where the test is undefined. */
  autocorrelations: number[];
  /** The LM test for dynamics left in the score, in Ljung and Box's form. */
  portmanteau: Diagnostic;
}

export type ScoresDiagnostics = Record<keyof NigStates, ScoreDiagnostics>;

export interface SlotPair {
  /** Counted from 1. */
  slots: [number, number];
  /** The days that have both. */
  days: number;
  /** The statistic is the correlation. */
  pearson: Diagnostic;
}

export function describeScores({ mu, lambda, nu, eta }: NigStates): ScoresDiagnostics {
  return {
    mu: describeScore(mu),
    lambda: describeScore(lambda),
    nu: describeScore(nu),
    eta: describeScore(eta),
  };
}

function describeScore(score: Float64Array): ScoreDiagnostics {
  const { standardized } = standardize(score);
  const portmanteau = ljungBox(standardized);
  return {
    autocorrelations: portmanteau.reason ? [] : Array.from(autocorrelations(standardized, LJUNG_BOX_LAGS)),
    portmanteau,
  };
}

export function describeSlots(series: Series, slotMinutes: number): SlotPair[] {
  const { slots, returns } = slotReturns(series, slotMinutes);
  return adjacentCorrelations(returns, slots).map(([days, statistic, pValue], i) => ({
    slots: [i + 1, i + 2],
    days,
    pearson: Number.isNaN(pValue)
      ? { reason: days < 3 ? "Fewer than 3 days have both slots." : "A slot's returns do not vary." }
      : { statistic, df: days - 2, pValue },
  }));
}
