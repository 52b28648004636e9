import { LEVELS, type Path } from "./forecasts.js";

/** The 95% quantile of χ² with one degree of freedom. */
const KUPIEC_LIMIT = 3.841459;

/** Of one series, side and level. */
export interface Score {
  level: number;
  /** The model's quantile loss over the yardstick's. */
  ratio: number;
  days: number;
  hits: number;
  /** Days with an outcome, on which the model had no forecast. */
  failed: number;
}

export interface Summary {
  /** The geometric mean over series, sides and levels. */
  ratio: number;
  /** The share of series on which that mean is under 1. */
  wins: number;
  /** Hits over days, of all series and both sides together, for each level. */
  hitRates: number[];
  /** The share of series, sides and levels that pass Kupiec's test at 5%. */
  passesKupiec: number;
  failed: number;
}

const total = <T>(items: T[], value: (item: T) => number): number =>
  items.reduce((sum, item) => sum + value(item), 0);

/** On the days that have an outcome and both forecasts. */
export function scoreOf({ level, losses, valueAtRisk }: Path, yardstick: Path): Score {
  const outcomes = [...losses.keys()].filter((day) => !Number.isNaN(losses[day] + yardstick.losses[day]));
  const days = outcomes.filter((day) => !Number.isNaN(valueAtRisk[day] + yardstick.valueAtRisk[day]));
  const quantileLoss = (forecasts: number[]): number =>
    total(
      days,
      (day) => (Number(losses[day] > forecasts[day]) - (1 - level)) * (losses[day] - forecasts[day]),
    );
  return {
    level,
    ratio: quantileLoss(valueAtRisk) / quantileLoss(yardstick.valueAtRisk),
    days: days.length,
    hits: total(days, (day) => Number(losses[day] > valueAtRisk[day])),
    failed: total(outcomes, (day) => Number(Number.isNaN(valueAtRisk[day]))),
  };
}

function passesKupiec({ level, days, hits }: Score): boolean {
  const term = (seen: number, expected: number): number =>
    seen === 0 ? 0 : seen * Math.log(seen / expected);
  return 2 * (term(hits, days * (1 - level)) + term(days - hits, days * level)) <= KUPIEC_LIMIT;
}

function meanRatio(scores: Score[]): number {
  return Math.exp(total(scores, ({ ratio }) => Math.log(ratio)) / scores.length);
}

export function summaryOf(bySeries: Score[][]): Summary {
  const scores = bySeries.flat();
  return {
    ratio: meanRatio(scores),
    wins: total(bySeries, (own) => Number(meanRatio(own) < 1)) / bySeries.length,
    hitRates: LEVELS.map((level) => {
      const atLevel = scores.filter((score) => score.level === level);
      return total(atLevel, ({ hits }) => hits) / total(atLevel, ({ days }) => days);
    }),
    passesKupiec: total(scores, (score) => Number(passesKupiec(score))) / scores.length,
    failed: total(bySeries, (own) => Math.max(...own.map(({ failed }) => failed))),
  };
}
