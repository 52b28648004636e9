import { expect } from "vitest";
import { comparisonsOf, comparisonTable } from "../../src/present/study.js";
import { renderReport } from "../../src/report/index.js";

const COLUMNS = {
  count: /too (many|few) hits/,
  cluster: /clustered hits/,
  foreseen: /foreseen/,
  "ES p": /ES too/,
  missing: /worst days missing/,
  ahead: /look-ahead/,
};

/** Each ranking table, as a record for each row. */
export const shownRows = (study) =>
  comparisonsOf(study).map((results) => {
    const { header, rows } = comparisonTable(study, results);
    return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));
  });

/** A p-value is small, in brackets and red exactly where the verdict has its finding. */
export function expectCoherent(study) {
  const marked = [];
  for (const row of shownRows(study).flat()) {
    for (const [column, finding] of Object.entries(COLUMNS)) {
      const cell = row[column] ?? "-";
      const found = finding.test(row.verdict);
      expect(
        [cell.startsWith("["), Number(cell.replace(/[[\]<]/g, "")) <= 0.025],
        `${row.model} ${column} ${cell}`,
      ).toEqual([found, found]);
      if (found) marked.push(cell);
    }
  }
  const section = /<section id="ranking".*?<\/section>/s.exec(renderReport(study))[0];
  const red = [...section.matchAll(/<td><strong>(.*?)<\/strong>/g)].map(([, cell]) =>
    cell.replace(/&lt;|&#60;/, "<"),
  );
  expect(red).toEqual(marked);
  return marked;
}

export function expectLossesInOrder(study) {
  for (const rows of shownRows(study)) {
    const losses = rows.filter(({ rank }) => rank !== "-").map(({ loss }) => Number(loss));
    expect(losses.length).toBeGreaterThan(1);
    expect(losses).toEqual(losses.toSorted((a, b) => a - b));
  }
}
