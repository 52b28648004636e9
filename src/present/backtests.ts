import type { Counts } from "../backtest/backtest.js";
import { trafficLight } from "../backtest/var-tests.js";
import { hasTooManyMissing } from "../backtest/verdict.js";
import {
  fixed,
  grouped,
  inUnit,
  levelLabel,
  MISSING,
  percent,
  type ShownUnit,
  significant,
} from "../format/numbers.js";
import { type Frequency, inPeriods, periods } from "../format/periods.js";
import type { TextTable } from "../format/table.js";
import type { StudyBacktest } from "../study/types.js";
import { FINDINGS_LEGEND, findingCell, findingColumns, findingsCaption } from "./findings.js";

/** Further columns for a ranking table, set before the verdict. */
interface ExtraColumns {
  header: string[];
  cells(result: StudyBacktest): string[];
}

export const RANKING_LEGEND =
  `A hit is a loss beyond VaR. * The data cannot tell this model from the best (model confidence set). ${FINDINGS_LEGEND} ` +
  "The quantile loss scores VaR, and the joint loss VaR and ES together; lower is better.";

/** The counts that the verdict rests on. */
export function countsOf(result: StudyBacktest): Counts {
  return result.allOffsets ?? result;
}

/** The Basel zone of the mean count an offset. A count that leaves many days out has none. */
export function zoneOf(result: StudyBacktest): string {
  if (result.days === 0 || hasTooManyMissing(result.missing)) return MISSING;
  const { hits, days } = countsOf(result);
  return trafficLight(Math.round((hits * result.days) / days), result.days, 1 - result.level).zone;
}

/** The models of one side and level, best first. */
export function rankingTable(
  results: readonly StudyBacktest[],
  extra?: ExtraColumns,
  frequency: Frequency = "daily",
  unit: ShownUnit = "unknown",
): TextTable {
  const columns = findingColumns(results);
  const header = ["model", "rank", "loss", "hits", ...columns, ...(extra?.header ?? []), "verdict"];
  return {
    title: rankingTitle(results, frequency),
    header,
    textColumns: [0, header.length - 1],
    splitAt: header.length - 1 - (extra?.header.length ?? 0),
    rows: results.map((result) => [
      result.model,
      result.ranking ? `${result.ranking.included ? "*" : ""}${result.ranking.rank}` : MISSING,
      result.ranking?.by === "joint"
        ? fixed(result.ranking.meanLoss, 3)
        : significant(result.ranking?.meanLoss),
      String(countsOf(result).hits),
      ...columns.map((column) => findingCell(result, column)),
      ...(extra?.cells(result) ?? []),
      inPeriods(result.verdict, frequency),
    ]),
    caption: [
      statusCounts(results),
      ...missingLosses(results, frequency, unit),
      findingsCaption(results, frequency),
    ]
      .filter(Boolean)
      .join(" "),
  };
}

function rankingTitle(results: readonly StudyBacktest[], frequency: Frequency): string {
  const fullest = results.reduce((a, b) => (b.days > a.days ? b : a));
  const [{ side, level, horizon, ranking }] = results;
  const { days, expectedHits } = countsOf(fullest);
  const span = horizon > 1 ? `, over ${periods(horizon, frequency)}` : "";
  const tests = `${grouped(days)} ${days > fullest.days ? "overlapping " : ""}tests`;
  const shared = ranking && ranking.days < days && ` on ${grouped(ranking.days)}`;
  const which = horizon > 1 ? " that do not overlap" : " common ones";
  const ranked = ranking ? `; ranked by ${ranking.by} loss${shared ? shared + which : ""}` : "";
  return `${side === "long" ? "Long" : "Short"}, ${levelLabel(level)}${span}: ${fixed(expectedHits, 1)} hits expected in ${tests}${ranked}`;
}

/** The forecasts that were not `ok`, in a sentence. */
export function statusCounts(results: readonly StudyBacktest[]): string | undefined {
  const parts = results.flatMap(({ model, missing, statuses: { ok: _ok, ...others } }) => {
    const counts = Object.entries({ ...others, failed: missing?.days ?? others.failed }).filter(
      ([, count]) => count > 0,
    );
    return counts.length > 0
      ? `${model} ${counts.map(([status, count]) => `${count} ${status}`).join(", ")}`
      : [];
  });
  return parts.length > 0 ? `Not ok: ${parts.join("; ")}.` : undefined;
}

/** For each model, what was lost on the days without a forecast, if they are many or held a hit. */
export function missingLosses(
  results: readonly StudyBacktest[],
  frequency: Frequency,
  unit: ShownUnit,
): string[] {
  return results.flatMap(({ model, missing }) => {
    if (!missing || !(hasTooManyMissing(missing) || missing.hits > 0)) return [];
    const { days, share, meanLoss, worstLoss, hits } = missing;
    const beyond = hits > 0 ? `; ${grouped(hits)} passed the last VaR before` : "";
    return (
      `On the ${periods(days, frequency)} (${percent(share, "fraction")}) without a forecast from ${model}, ` +
      `the mean loss was ${inUnit(meanLoss, unit)} and the worst ${inUnit(worstLoss, unit)}${beyond}.`
    );
  });
}
