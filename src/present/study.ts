// A study's results as tables of text, which the command and the report both show.

import { HELD_UP } from "../backtest/verdict.js";
import { counted } from "../format/counts.js";
import { grouped, inUnit } from "../format/numbers.js";
import { periodAt, periodName, periods } from "../format/periods.js";
import type { TextTable } from "../format/table.js";
import { DEFAULT_MODEL, ENSEMBLE } from "../models/catalogue.js";
import { shownUnit } from "../series/shown-unit.js";
import type { Study, StudyBacktest, StudyForecast } from "../study/types.js";
import { rankingTable } from "./backtests.js";
import { distinctWarnings, isWarned, subjectOf } from "./warnings.js";

/** The backtests in groups of one horizon, side and level, each best first. */
export function comparisonsOf({ backtests }: Study): StudyBacktest[][] {
  const groups = new Map<string, StudyBacktest[]>();
  for (const test of backtests) {
    const key = `${test.horizon} ${test.side} ${test.level}`;
    groups.set(key, [...(groups.get(key) ?? []), test]);
  }
  return [...groups.values()];
}

/** A book's own forecast comes first, since it may be for a date of the caller's choice. */
export function tomorrowOf(
  { tomorrow, portfolio }: Study,
  { model, horizon, side, level }: StudyBacktest,
): StudyForecast {
  const ofBook = portfolio?.forecasts.find((f) => f.model === model && f.level === level);
  if (ofBook) return { ...ofBook, horizon };
  return tomorrow.find(
    (f) => f.model === model && f.horizon === horizon && f.side === side && f.level === level,
  ) as StudyForecast;
}

export function dayAfter({ series, tomorrow, portfolio }: Study): string {
  return periodAt((portfolio?.forecasts ?? tomorrow)[0].date, series.frequency);
}

/** How much each forecast of the rolls was made from: "1,000 days", "at least 133 days". */
export function windowText({ settings: { window, growsTo = window, expanding }, series }: Study): string {
  const first = periods(window, series.frequency);
  if (expanding) return `at least ${first}`;
  return growsTo > window ? `${first} or more, up to ${grouped(growsTo)}` : first;
}

/** What was done, in a sentence. The brief one leaves the window to the answer, so as to fit a line. */
export function outline(study: Study, isBrief = false): string {
  const { settings, series, rolls } = study;
  const { models, refit, inSample } = settings;
  const { dates } = rolls[0];
  const period = periodName(series.frequency);
  const span = `${counted(dates.length, period)}${series.frequency === "undated" ? "" : `, ${dates[0]} to ${dates.at(-1)}`}`;
  const count = counted(models.length, "model");
  if (inSample) {
    return `IN SAMPLE: ${count} fitted once, and tested on the same ${span}. These are not forecasts, and flatter every model.`;
  }
  const how =
    refit === "never"
      ? "fitted once"
      : refit === 1
        ? `refitted every ${period}`
        : `refitted every ${refit} ${period}s`;
  if (isBrief) return `${count}, ${how}, tested out of sample on ${span}.`;
  return `${count}, ${how} on ${windowText(study)}, tested out of sample on ${span}.`;
}

const isAmended = ({ status }: StudyForecast): boolean => status === "repaired" || status === "carried";

/** Tomorrow's VaR and ES for a ranking table, with marks that `marksCaption` explains. */
export function riskCells(study: Study, result: StudyBacktest): string[] {
  const risk = tomorrowOf(study, result);
  const unit = shownUnit(study.series);
  const marks = `${isWarned(risk) ? "?" : ""}${isAmended(risk) ? "!" : ""}`;
  return [marks + inUnit(risk.valueAtRisk, unit), inUnit(risk.expectedShortfall, unit)];
}

export function marksCaption(study: Study, results: StudyBacktest[], nameOf = subjectOf): string {
  const risks = results.map((result) => tomorrowOf(study, result));
  const subjects = distinctWarnings(risks).map((warning) =>
    warning.instrument === undefined ? nameOf(warning) : `${warning.code} in a holding`,
  );
  return [
    risks.some(isAmended) && "! This forecast was repaired or carried.",
    risks.some(isWarned) && `? This forecast has a warning: ${[...new Set(subjects)].join(", ")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function comparisonTable(study: Study, results: StudyBacktest[]): TextTable {
  const table = rankingTable(
    results,
    {
      header: ["VaR", "ES"],
      cells: (result) => riskCells(study, result),
    },
    study.series.frequency,
    shownUnit(study.series),
  );
  return {
    ...table,
    title: `${study.settings.inSample ? "In sample. " : ""}${table.title}`,
    caption: [table.caption, marksCaption(study, results)].filter(Boolean).join(" "),
  };
}

/** The models that are quoted whatever their rank. Whoever chose the ensemble's members wants its number. */
export function quotedByName({ settings }: Study): string[] {
  const hasMembers = settings.models.some(
    (model) => typeof model !== "string" && model.name === ENSEMBLE && model.members,
  );
  return hasMembers ? [ENSEMBLE, DEFAULT_MODEL] : [DEFAULT_MODEL, ENSEMBLE];
}

/**
 * The one of `results` to quote: the default model's or the ensemble's, since the best of one sample is partly luck.
 * Otherwise that of the model which held up at most levels, then ranked best: one model for all levels.
 * A book's study always quotes the model that its parts of ES come from.
 */
export function headline(study: Study, results: StudyBacktest[]): StudyBacktest {
  const ofBook = results.find(({ model }) => model === study.portfolio?.forecasts[0].model);
  if (ofBook) return ofBook;
  const preferred = quotedByName(study);
  const demerits = ({ model, horizon, side }: StudyBacktest): number =>
    study.backtests
      .filter((test) => test.model === model && test.horizon === horizon && test.side === side)
      .reduce((sum, test) => {
        if (tomorrowOf(study, test).status === "failed") return sum + 1e8;
        if (preferred.includes(model)) return sum + preferred.indexOf(model) / preferred.length;
        return sum + (test.verdict === HELD_UP ? 0 : 1e4) + (test.ranking?.rank ?? 1e3);
      }, 0);
  const scores = new Map(results.map((result) => [result, demerits(result)]));
  const least = Math.min(...scores.values());
  return results
    .filter((result) => scores.get(result) === least)
    .reduce((a, b) => (a.model < b.model ? a : b));
}
