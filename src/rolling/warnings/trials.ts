// Makes the forecasts again without the days of each doubt, and warns where that changes them.
import { inUnit, levelLabel } from "../../format/numbers.js";
import type { Blend } from "../../models/ensemble.js";
import { SPREADS } from "../../series/health/closed-days.js";
import type { Series } from "../../series/series.js";
import { shownUnit } from "../../series/shown-unit.js";
import type { Warning } from "../../series/warning.js";
import { rollsOf } from "../assemble.js";
import { type Plan, planRolls } from "../plan.js";
import type { ForecastPath, Roll } from "../results.js";
import type { Basis } from "./basis.js";
import { type Doubt, doubtsOnMeasure, doubtsOnReturns } from "./doubts.js";
import { spreadsOf } from "./measures.js";

/** A number that moves by more than a fifth has changed. */
const LEAST_RATIO = 1.2;
/** A message lists no more dates than this. */
const MOST_LISTED = 30;

const RISKS = ["valueAtRisk", "expectedShortfall"] as const;
type Risk = (typeof RISKS)[number];

/** A doubt, and the rolls without its days of the models that it bears on. */
interface Trial extends Doubt {
  rolls: Map<Blend, Roll>;
}

/** Gives the warnings for a model and a target of a plan for one day. */
export function warningsOnDoubts(
  { history, schedule, models }: Plan,
  rolls: readonly Roll[],
  basis: Basis,
): (model: number, target: number) => Warning[] {
  const { series, given } = history;
  const tryOn = (blends: Blend[]) => (doubt: Doubt) => {
    const exclude = [...(schedule.exclude ?? []), ...doubt.rows.map((row) => series.dates[row])];
    const without = rollsOf(planRolls(given, blends, { ...schedule, exclude }));
    return { ...doubt, rolls: new Map(blends.map((blend, index) => [blend, without[index]])) };
  };
  const onReturns = doubtsOnReturns(basis);
  const isNew = ({ row }: Doubt): boolean =>
    !onReturns.some(({ code, rows }) => code === "SUSPECT_DAY" && rows.includes(row));
  const trials: Trial[] = [
    ...onReturns.map(tryOn(models)),
    ...SPREADS.flatMap((spread) => {
      const readers = models.filter((blend) => spreadsOf(blend, basis).includes(spread));
      return readers.length > 0 ? doubtsOnMeasure(basis, spread).filter(isNew).map(tryOn(readers)) : [];
    }),
  ];

  return (model, target) => {
    const path = rolls[model].forecasts[target];
    const pathOf = (trial: Trial): ForecastPath => (trial.rolls.get(models[model]) as Roll).forecasts[target];
    const changes = (trial: Trial, key: Risk): boolean => hasChanged(path[key][0], pathOf(trial)[key][0]);
    const own = trials.filter((trial) => trial.rolls.has(models[model]));
    const moving = own.filter(
      (trial) => trial.counts === "moves" && RISKS.some((key) => changes(trial, key)),
    );
    const isExplained = moving.some(({ code }) => code === "SUSPECT_DAY");
    // Without all of its real crashes, any window has a smaller ES, so only VaR counts in the last resort.
    const isWarning = (trial: Trial): boolean =>
      trial.counts === "last resort"
        ? !isExplained && changes(trial, "valueAtRisk")
        : trial.counts === "always" || moving.includes(trial);
    return own.filter(isWarning).map((trial) => warningOf(trial, path, pathOf(trial), series));
  };
}

/** A forecast that fails only with the day has changed too. */
function hasChanged(own: number, without: number): boolean {
  return without > 0 && !(own < LEAST_RATIO * without && without < LEAST_RATIO * own);
}

/** Such as "VaR at 99% is 7.10%, not 46.78%, and ES is 9.02%, not 59.11%". */
export function bothNumbers(own: ForecastPath, other: ForecastPath, series: Series): string {
  const [valueAtRisk, shortfall] = RISKS.map((key) => {
    const shown = inUnit(other[key][0], shownUnit(series));
    return own[key][0] > 0 ? `${shown}, not ${inUnit(own[key][0], shownUnit(series))}` : shown;
  });
  return `VaR at ${levelLabel(own.level)} is ${valueAtRisk}, and ES is ${shortfall}`;
}

function warningOf(
  { code, supposition, rows, row }: Doubt,
  own: ForecastPath,
  without: ForecastPath,
  series: Series,
): Warning {
  const remedy =
    rows.length > MOST_LISTED
      ? "give traded prices, or a period without those days (--from, --to)"
      : `use exclude (--exclude ${rows.map((day) => series.dates[day]).join(",")})`;
  const outcome =
    without.status[0] === "failed" ? "the other days give no forecast" : bothNumbers(own, without, series);
  return {
    code,
    message: `If ${supposition}, ${outcome}. Check that, and only if it is so, ${remedy}.`,
    date: series.dates[row],
  };
}
