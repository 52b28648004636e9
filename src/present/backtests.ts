import type { RankedBacktest } from "../backtest/compare.js";
import { fixed, grouped, levelLabel, pValue, significant } from "../format/numbers.js";
import { type Frequency, inPeriods, periods } from "../format/periods.js";
import type { TextTable } from "../format/table.js";

/** Further columns for a ranking table, set before the verdict. */
export interface ExtraColumns {
  header: string[];
  cells(result: RankedBacktest): string[];
}

export const RANKING_LEGEND =
  "* The data cannot tell this model from the best (model confidence set). Kupiec tests the number of " +
  "hits, and Christoffersen (Chr.) that and their independence, both with Monte Carlo p-values; " +
  '"ES p" tests whether ES is too small. The quantile loss scores VaR, and the joint loss VaR and ES together; lower is better.';

/** The models of one side and level, best first. */
export function rankingTable(
  results: readonly RankedBacktest[],
  extra?: ExtraColumns,
  frequency: Frequency = "daily",
): TextTable {
  const [{ side, level, horizon, days, expectedHits, ranking }] = results;
  const header = [
    "model",
    "rank",
    "hits",
    "Kupiec",
    "Chr.",
    "ES p",
    "q. loss",
    "joint",
    ...(extra?.header ?? []),
    "verdict",
  ];
  return {
    title:
      `${side === "long" ? "Long" : "Short"}, ${levelLabel(level)}${horizon > 1 ? `, over ${periods(horizon, frequency)}` : ""}: ${fixed(expectedHits, 1)} hits expected in ` +
      `${grouped(days)} tests${ranking ? `; ranked by ${ranking.by} loss` : ""}`,
    header,
    textColumns: [0, header.length - 1],
    rows: results.map((result) => [
      result.model,
      result.ranking ? `${result.ranking.included ? "*" : ""}${result.ranking.rank}` : "-",
      String(result.hits),
      pValue(result.kupiec.monteCarloPValue),
      pValue(result.conditionalCoverage.monteCarloPValue),
      pValue(result.shortfallBootstrap.pValue),
      significant(result.quantileLoss),
      fixed(result.jointLoss, 3),
      ...(extra?.cells(result) ?? []),
      inPeriods(result.verdict, frequency),
    ]),
    caption: statusCounts(results),
  };
}

/** The forecasts that were not `ok`, in a sentence. */
export function statusCounts(results: readonly RankedBacktest[]): string | undefined {
  const parts = results.flatMap(({ model, statuses: { ok: _ok, ...others } }) => {
    const counts = Object.entries(others).filter(([, count]) => count > 0);
    return counts.length > 0
      ? `${model} ${counts.map(([status, count]) => `${count} ${status}`).join(", ")}`
      : [];
  });
  return parts.length > 0 ? `Not ok: ${parts.join("; ")}.` : undefined;
}
