import { levelLabel } from "../format/numbers.js";
import { type Frequency, horizonLabel, periodName } from "../format/periods.js";
import { comparisonsOf, headline } from "../present/study.js";
import type { Study, StudyBacktest, StudyFit } from "../study/types.js";

type Target = Pick<StudyBacktest, "horizon" | "side" | "level">;

export const TARGET_MENUS = ["Horizon", "Side", "Level"];

export function targetChoice({ horizon, side, level }: Target): string[] {
  return [String(horizon), side, levelLabel(level)];
}

/** "5-day long, 99%". */
export function targetLabel({ horizon, side, level }: Target, frequency: Frequency): string {
  return `${horizonLabel(horizon, frequency)}${side}, ${levelLabel(level)}`;
}

/** What the report shows first: the quoted model, at the first horizon and side and the highest level. */
export function leading(study: Study): StudyBacktest {
  const [first, ...others] = comparisonsOf(study).map((results) => headline(study, results));
  return others
    .filter(({ horizon, side }) => horizon === first.horizon && side === first.side)
    .reduce((a, b) => (b.level > a.level ? b : a), first);
}

/** The time that one return spans. */
export function periodOf({ series }: Study): string {
  return periodName(series.frequency);
}

/** The days of a fit, to follow "fitted on". */
export function windowOf({ series }: Study, { from, to }: StudyFit): string {
  if (series.frequency !== "undated") return `${from} to ${to}`;
  return `observations ${series.dates.indexOf(from) + 1} to ${series.dates.indexOf(to) + 1}`;
}
