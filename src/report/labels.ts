import { levelLabel } from "../format/numbers.js";
import { horizonLabel, periodName } from "../format/periods.js";
import { comparisonsOf, headline } from "../present/study.js";
import { shownUnit } from "../series/shown-unit.js";
import type { Study, StudyBacktest, StudyFit } from "../study/types.js";

type Target = Pick<StudyBacktest, "horizon" | "side" | "level">;

export const TARGET_MENUS = ["Horizon", "Side", "Level"];

export function targetChoice({ horizon, side, level }: Target): string[] {
  return [String(horizon), side, levelLabel(level)];
}

/** "5-day long, 99%". A book has no side, since it may be long and short at once: "5-day, 99%". */
export function targetLabel(study: Study, { horizon, side, level }: Target): string {
  if (study.portfolio) return `${horizon}-${periodOf(study)}, ${levelLabel(level)}`;
  return `${horizonLabel(horizon, study.series.frequency)}${side}, ${levelLabel(level)}`;
}

/**
 * What the report shows first: the quoted model, at the first horizon and side and the highest level. For a book it is
 * the first level, which its parts of ES are at.
 */
export function leading(study: Study): StudyBacktest {
  const [first, ...others] = comparisonsOf(study).map((results) => headline(study, results));
  if (study.portfolio) return first;
  return others
    .filter(({ horizon, side }) => horizon === first.horizon && side === first.side)
    .reduce((a, b) => (b.level > a.level ? b : a), first);
}

/** The time that one return spans. */
export function periodOf({ series }: Study): string {
  return periodName(series.frequency);
}

/** What the series' values are called. */
export function valueName({ series }: Study): "profit" | "return" {
  return shownUnit(series) === "money" ? "profit" : "return";
}

/** The days of a fit, to follow "fitted on". */
export function windowOf({ series }: Study, { from, to }: StudyFit): string {
  if (series.frequency !== "undated") return `${from} to ${to}`;
  return `observations ${series.dates.indexOf(from) + 1} to ${series.dates.indexOf(to) + 1}`;
}
