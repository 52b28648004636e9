// What a study prints unless asked for more: the answer, then each model once.
import { CUT_OFF } from "../../backtest/findings/findings.js";
import { inPeriods } from "../../format/periods.js";
import type { TextTable } from "../../format/table.js";
import { answerTable, quotedForecasts } from "../../present/answer.js";
import { briefVerdict } from "../../present/findings.js";
import { inWords } from "../../present/in-words.js";
import { standingsOf, standingsTable, standingsTitle } from "../../present/standings.js";
import { comparisonsOf, headline, outline } from "../../present/study.js";
import type { Study } from "../../study/types.js";
import { fits, render, type Section } from "./terminal.js";
import { WIDEST } from "./text.js";

/** For one side and horizon at the full width, with the notes. */
const MOST_LINES = 36;

const LEGEND =
  "A hit is a day that lost more than its VaR. Loss scores the forecasts, and * marks the models that " +
  `the data cannot tell from the best. A verdict names the strongest finding (p up to ${CUT_OFF}), and +2 ` +
  "counts two more. --details shows them all, and each model's ES.";

const SHORT_LEGEND =
  "A hit is a loss beyond VaR; * is too close to the best to tell; +2 is two more findings (--details).";

/** Where notes and warnings take many lines, the spacing and the legend give way. Nothing else does. */
export function briefSections(study: Study, width = WIDEST, noteLines = 0): Section[] {
  const lead = leadOf(study);
  const answer = answerWithin(study, width);
  const tables = standingsWithin(study, width);
  const done = outline(study, true);
  const legend = inPeriods(LEGEND, study.series.frequency);
  if (tables.length > 1) return [{ lead }, answer, done, ...tables, legend];
  const table = { ...tables[0], title: done };
  const layouts: Section[][] = [
    [{ lead }, answer, table, legend],
    [{ lead }, answer, table, SHORT_LEGEND],
    [joined({ lead }), answer, joined(table), SHORT_LEGEND],
    [joined({ lead }), joined(answer), joined(table), SHORT_LEGEND],
  ];
  if (width < WIDEST) return layouts[0];
  const linesOf = (layout: Section[]): number => noteLines + render(layout).trimEnd().split("\n").length;
  return layouts.find((layout) => linesOf(layout) <= MOST_LINES) ?? layouts[2];
}

function joined(section: Exclude<Section, string>): Section {
  return { ...section, isJoined: true };
}

/** On the shortest horizon. */
function leadOf(study: Study): string[] {
  const horizon = Math.min(...study.settings.horizons);
  const forecasts = quotedForecasts(study).filter((risk) => risk.horizon === horizon);
  const hasFinding = comparisonsOf(study)
    .map((results) => headline(study, results))
    .filter((result) => result.horizon === horizon && result.side === forecasts[0].side)
    .some(({ findings = [] }) => findings.some(({ found }) => found));
  return inWords(forecasts, study.series, { horizon, hasFinding });
}

/** With every finding of the quoted model, if they fit their rows. */
function answerWithin(study: Study, width: number): TextTable {
  const whole = answerTable(study);
  return fits(whole, width)
    ? whole
    : answerTable(study, (result, frequency) => briefVerdict([result], frequency));
}

/** On a narrow screen, the other models' VaR gives way to the verdicts: first at the lower levels, then at all. */
function standingsWithin(study: Study, width: number): TextTable[] {
  const groups = standingsOf(study);
  const choices = [study.settings.levels.length, 1, 0].map((varLevels) =>
    groups.map((standings) => ({
      ...standingsTable(study, standings, varLevels),
      title: standingsTitle(study, standings),
    })),
  );
  return choices.find((tables) => tables.every((table) => fits(table, width))) ?? choices[2];
}
