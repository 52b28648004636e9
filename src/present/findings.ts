// The p-values that decide a verdict, as they are shown beside it.
import { CUT_OFF, type Finding, type FindingName } from "../backtest/findings/findings.js";
import { binomialTails } from "../backtest/var-tests.js";
import { levelLabel, MISSING, pValue } from "../format/numbers.js";
import { type Frequency, inPeriods } from "../format/periods.js";
import type { StudyBacktest } from "../study/types.js";

/** Each finding's column. Two that exclude each other share one, which shows the smaller p-value. */
const COLUMN_OF: Record<FindingName, string> = {
  "too many hits": "count",
  "too few hits": "count",
  "clustered hits": "cluster",
  "hits could be foreseen": "foreseen",
  "ES too small": "ES p",
  "ES too large": "ES p",
  "worst days missing": "missing",
  "look-ahead": "ahead",
};

/** These stand in a table only where some model has the finding. */
const RARE_COLUMNS = ["missing", "ahead"];

export const FINDINGS_LEGEND =
  `A p-value of at most ${CUT_OFF} stands in brackets and makes a finding: the count of hits is wrong, ` +
  'they cluster, they could be foreseen, or ES is wrong ("ES p").';

/** A study that was saved by version 0.1.0 has no findings, but holds what decided all except clustering. */
function findingsOf(result: StudyBacktest): Finding[] {
  if (result.findings) return result.findings;
  const [atMost, atLeast] = binomialTails(result.hits, result.days, 1 - result.level);
  const known: [FindingName, number | undefined][] = [
    ["too many hits", atLeast],
    ["too few hits", atMost],
    ["ES too small", result.shortfallBootstrap.pValue],
  ];
  return known.flatMap(([name, p]) =>
    p === undefined ? [] : { name, pValue: p, found: result.verdict.includes(name) },
  );
}

/** Rounding must not carry a p-value down to the cut-off. */
function shownP({ pValue: p, found }: Finding): string {
  return pValue(found ? p : Math.max(p, CUT_OFF + 0.001));
}

export function findingColumns(results: readonly StudyBacktest[]): string[] {
  const flagged = results.flatMap(findingsOf).flatMap(({ name, found }) => (found ? COLUMN_OF[name] : []));
  return [...new Set(Object.values(COLUMN_OF))].filter(
    (column) => !RARE_COLUMNS.includes(column) || flagged.includes(column),
  );
}

export function findingCell(result: StudyBacktest, column: string): string {
  const [least] = findingsOf(result)
    .filter(({ name }) => COLUMN_OF[name] === column)
    .sort((a, b) => a.pValue - b.pValue);
  if (!least || result.days === 0) return MISSING;
  return least.found ? `[${shownP(least)}]` : shownP(least);
}

export const isFinding = (cell: string): boolean => cell.startsWith("[");

/** For where no table gives the p-values: "too many hits, ES too small (p 0.012, <.001)". */
export function verdictText({ verdict, findings = [] }: StudyBacktest, frequency: Frequency): string {
  const pValues = findings.filter(({ found }) => found).map(shownP);
  return inPeriods(verdict, frequency) + (pValues.length > 0 ? ` (p ${pValues.join(", ")})` : "");
}

/**
 * One model's verdicts at several levels, in a few words: "held up", or its strongest finding and how many others it
 * has, as in "99%: clustered hits (p 0.003) +2". A single level is not named.
 */
export function briefVerdict(results: readonly StudyBacktest[], frequency: Frequency): string {
  const at = (level: number): string => (results.length > 1 ? `${levelLabel(level)}: ` : "");
  const [strongest, ...others] = results
    .flatMap((result) => findingsOf(result).map((finding) => ({ ...finding, level: result.level })))
    .filter(({ found }) => found)
    .sort((a, b) => a.pValue - b.pValue || b.level - a.level);
  if (strongest) {
    const more = others.length > 0 ? ` +${others.length}` : "";
    return `${at(strongest.level)}${inPeriods(strongest.name, frequency)} (p ${shownP(strongest)})${more}`;
  }
  const verdicts = [...new Set(results.map(({ verdict }) => verdict))];
  const levelsWith = (verdict: string): string =>
    results.flatMap((result) => (result.verdict === verdict ? levelLabel(result.level) : [])).join(", ");
  const text = verdicts.map((verdict) => `${levelsWith(verdict)}: ${verdict}`).join("; ");
  return inPeriods(verdicts.length > 1 ? text : verdicts[0], frequency);
}

/** What a table's findings need said beyond the legend. */
export function findingsCaption(results: readonly StudyBacktest[], frequency: Frequency): string {
  const columns = findingColumns(results);
  const sentences = [
    columns.includes("missing") && '"missing" tests whether the days without a forecast were the bad ones.',
    columns.includes("ahead") &&
      '"ahead" tests whether VaR rises on the day of a large move, and not after it. Check that each forecast stands in the row that it is for.',
    results.some(({ findings }) => !findings) &&
      "This study was saved without the p-values of clustering, and without a test of whether hits could be foreseen. Run it again for those.",
  ];
  return inPeriods(sentences.filter(Boolean).join(" "), frequency);
}
