import { mean } from "../core/columns.js";
import { type Resampling, sparseSumPValue, studentizedPValue } from "../core/resample.js";
import { calibrationStatistic } from "../core/tail-tests.js";
import type { Sample } from "./sample.js";
import { chiSquareTest, type Test } from "./tests.js";

/** With fewer, a resample has so few values to take that the bootstrap rejects correct models. */
const FEWEST_HITS = 4;

export interface ShortfallTests {
  shortfallBootstrap: Test;
  acerbiSzekely: Test;
  calibration: Test;
}

export function shortfallTests(sample: Sample, resampling: Resampling): ShortfallTests {
  const { losses, shortfall, hitDays, p } = sample;
  if (!shortfall || hitDays.length === 0) {
    const reason = shortfall ? "There is no hit to hold ES against." : "No ES was given.";
    return { shortfallBootstrap: { reason }, acerbiSzekely: { reason }, calibration: { reason } };
  }
  const ratios = ratiosOf(sample, shortfall);
  const excess = mean(ratios) * ratios.length - losses.length * p;
  return {
    shortfallBootstrap: mcNeilFrey(ratios, resampling),
    acerbiSzekely: {
      statistic: -excess / (losses.length * p),
      pValue: sparseSumPValue(ratios, losses.length, excess, resampling),
    },
    calibration: calibration(sample, shortfall),
  };
}

/** The loss over ES, on each hit. */
export function ratiosOf({ losses, hitDays }: Sample, shortfall: Float64Array): Float64Array {
  return Float64Array.from(hitDays, (day) => losses[day] / shortfall[day]);
}

export function mcNeilFrey(ratios: Float64Array, resampling: Resampling): Test {
  const hits = ratios.length;
  if (hits < FEWEST_HITS) return { reason: `It needs at least ${FEWEST_HITS} hits.` };
  const centre = mean(ratios);
  const error = Math.sqrt(mean(ratios.map((ratio) => (ratio - centre) ** 2)) / (hits - 1));
  if (!(error > 1e-12 * Math.abs(centre))) return { reason: "Every hit is the same multiple of its ES." };
  const statistic = (centre - 1) / error;
  return { statistic, pValue: studentizedPValue(ratios, statistic, resampling) };
}

function calibration({ losses, valueAtRisk, p }: Sample, shortfall: Float64Array): Test {
  const statistic = calibrationStatistic(losses, valueAtRisk, shortfall, p);
  if (Number.isNaN(statistic)) return { reason: "Its two terms are proportional on these days." };
  return {
    ...chiSquareTest(statistic, 2),
    caution: "It rejects correct models far too often in short samples; no verdict rests on it.",
  };
}
