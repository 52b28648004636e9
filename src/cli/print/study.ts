import { describeSeries } from "../../describe/describe.js";
import { answerTable, furtherWarnings } from "../../present/answer.js";
import { RANKING_LEGEND, statusCounts } from "../../present/backtests.js";
import { momentsTable, quantitiesOf, testsTable } from "../../present/description.js";
import {
  coefficientTables,
  paperSizing,
  slotTables,
  tablesByLevel,
  tailTable,
  varianceTable,
} from "../../present/papers.js";
import { comparisonsOf, comparisonTable, dayAfter, outline } from "../../present/study.js";
import { shownUnit } from "../../series/shown-unit.js";
import { PRESETS } from "../../study/presets.js";
import type { Study } from "../../study/types.js";
import type { Section } from "./terminal.js";

/** The full tables, of `--details` or a preset. The answer comes last, where a terminal leaves it in view. */
export function studySections(study: Study): Section[] {
  const { preset } = study.settings;
  if (preset)
    return [
      `After ${PRESETS[preset].paper}. ${outline(study)}`,
      ...paperSections(study),
      ...furtherWarnings(study),
      answerTable(study),
      ...(PRESETS[preset].sizes ? [paperSizing(study)] : []),
    ];
  return [
    outline(study),
    ...comparisonsOf(study).map((results) => comparisonTable(study, results)),
    `${RANKING_LEGEND} VaR and ES are for ${dayAfter(study)}. --json has every test.`,
    ...furtherWarnings(study),
    answerTable(study),
  ];
}

function paperSections(study: Study): Section[] {
  const quantities = quantitiesOf(describeSeries(study.series), shownUnit(study.series));
  const tables = [
    momentsTable(quantities),
    testsTable(quantities),
    ...coefficientTables(study),
    ...slotTables(study),
    tailTable(study),
    varianceTable(study),
    ...tablesByLevel(study),
  ];
  const notOk = statusCounts(comparisonsOf(study)[0]);
  return [
    ...tables.filter(({ rows }) => rows.length > 0),
    `The p-values of the VaR tests are Monte Carlo ones; --json has the asymptotic ones too.${notOk ? ` ${notOk}` : ""}`,
  ];
}
