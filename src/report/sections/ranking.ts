import { HELD_UP } from "../../backtest/verdict.js";
import { inPeriods } from "../../format/periods.js";
import { FINDINGS_LEGEND, isFinding } from "../../present/findings.js";
import { tablesByLevel } from "../../present/papers.js";
import { comparisonsOf, comparisonTable, dayAfter } from "../../present/study.js";
import {
  FINDING_TESTS,
  HIT_TESTS,
  type Meaning,
  OTHER_MEASURES,
  SHORTFALL_TESTS,
} from "../../present/test-meanings.js";
import { otherMeasuresTable, statisticsTable, testsIn, testTable } from "../../present/tests.js";
import type { Study, StudyBacktest } from "../../study/types.js";
import { chooser, definitions, folded, list, paragraph, type Section, table } from "../blocks.js";
import { type Content, html } from "../html.js";
import { leading, TARGET_MENUS, targetChoice, targetLabel } from "../labels.js";

export function ranking(study: Study): Section {
  const comparisons = comparisonsOf(study);
  const lead = leading(study);
  const panels = comparisons.map((results) => ({
    choice: targetChoice(results[0]),
    body: tablesOf(study, results),
  }));
  const explained = (meanings: Meaning[]): Content =>
    definitions(meanings.map(({ name, meaning }) => [name, meaning]));
  return {
    id: "ranking",
    title: "Ranking and tests",
    body: [
      paragraph(
        "The best model comes first, and a star marks those that the data cannot tell from it.",
        `VaR and ES are for ${dayAfter(study)}.`,
        FINDINGS_LEGEND,
        "Only these p-values decide a verdict. Among the many further tests, a few will be small by chance.",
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
      explained([...FINDING_TESTS, ...OTHER_MEASURES]),
      folded(
        "What the further tests mean",
        explained(testsIn([...HIT_TESTS, ...SHORTFALL_TESTS], study.backtests)),
      ),
    ],
  };
}

function tablesOf(study: Study, results: StudyBacktest[]): Content {
  const ranks = comparisonTable(study, results);
  const label = targetLabel(study, results[0]);
  const [ofHits, ofShortfall] = [HIT_TESTS, SHORTFALL_TESTS].map((tests) => testsIn(tests, results));
  const further = [
    testTable("Tests of the hits: Monte Carlo p-values", ofHits, results),
    testTable("Tests of ES and the tail: p-values", ofShortfall, results),
  ];
  for (const tests of further) tests.caption &&= inPeriods(tests.caption, study.series.frequency);
  return [
    table(ranks, (cell) => isFinding(cell) || cell === HELD_UP),
    table(otherMeasuresTable(`Losses and other measures (${label})`, results)),
    folded(`Further tests (${label})`, [
      further.map((tests) => table(tests)),
      list(results.flatMap(({ model, notes = [] }) => notes.map((note) => `${model}: ${note}`))),
    ]),
    folded(
      `Test statistics (${label})`,
      [ofHits, ofShortfall].map((tests) => table(statisticsTable(tests, results))),
    ),
  ];
}
