import { HELD_UP } from "../../backtest/verdict.js";
import { inPeriods } from "../../format/periods.js";
import { FINDINGS_LEGEND, isFinding } from "../../present/findings.js";
import { tablesByLevel } from "../../present/papers.js";
import { comparisonsOf, comparisonTable, dayAfter } from "../../present/study.js";
import { FINDING_TESTS, HIT_TESTS, OTHER_MEASURES, SHORTFALL_TESTS } from "../../present/test-meanings.js";
import { otherMeasuresTable, statisticsTable, testTable } from "../../present/tests.js";
import type { Study, StudyBacktest } from "../../study/types.js";
import { chooser, definitions, folded, paragraph, type Section, table } from "../blocks.js";
import { type Content, html } from "../html.js";
import { leading, TARGET_MENUS, targetChoice, targetLabel } from "../labels.js";

export function ranking(study: Study): Section {
  const comparisons = comparisonsOf(study);
  const lead = leading(study);
  const panels = comparisons.map((results) => ({
    choice: targetChoice(results[0]),
    body: tablesOf(study, results),
  }));
  const meanings = [...FINDING_TESTS, ...HIT_TESTS, ...SHORTFALL_TESTS, ...OTHER_MEASURES];
  return {
    id: "ranking",
    title: "Ranking and tests",
    body: [
      paragraph(
        "The best model comes first, and a star marks those that the data cannot tell from it.",
        `VaR and ES are for ${dayAfter(study)}.`,
        FINDINGS_LEGEND,
        "The further tests decide nothing; among so many, a few p-values will be small by chance.",
      ),
      chooser(TARGET_MENUS, panels, {
        first: comparisons.findIndex((results) => results.includes(lead)),
        printAll: true,
      }),
      comparisons.length > 1 &&
        folded(
          "All sides and levels, side by side",
          tablesByLevel(study).map((one) => table(one)),
        ),
      html`<h3>What the tests mean</h3>`,
      definitions(meanings.map(({ name, meaning }) => [name, meaning])),
    ],
  };
}

function tablesOf(study: Study, results: StudyBacktest[]): Content {
  const ranks = comparisonTable(study, results);
  const label = targetLabel(study, results[0]);
  const hits = testTable(`Further tests of the hits (${label}): Monte Carlo p-values`, HIT_TESTS, results);
  const others = otherMeasuresTable(`Further tests of ES, and other measures (${label})`, results);
  for (const tests of [hits, others]) tests.caption &&= inPeriods(tests.caption, study.series.frequency);
  return [
    table(ranks, (cell) => isFinding(cell) || cell === HELD_UP),
    table(hits),
    table(others),
    folded(
      `Test statistics (${label})`,
      [HIT_TESTS, SHORTFALL_TESTS].map((tests) => table(statisticsTable(tests, results))),
    ),
  ];
}
