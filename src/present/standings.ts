// A study's models in one table for each horizon and side: each model once, with the levels side by side.
import type { Ranking } from "../backtest/ranking.js";
import { fixed, levelLabel, MISSING } from "../format/numbers.js";
import { periods } from "../format/periods.js";
import type { TextTable } from "../format/table.js";
import type { Study, StudyBacktest } from "../study/types.js";
import { countsOf, statusCounts } from "./backtests.js";
import { briefVerdict } from "./findings.js";
import { marksCaption, riskCells } from "./study.js";

interface Standing {
  model: string;
  /** One for each level, lowest first. */
  results: StudyBacktest[];
  /** How far its loss is above the best model's, as a share. NaN for a model that is not ranked at every level. */
  excessLoss: number;
}

/** For each horizon and side, its models, best first. */
export function standingsOf({ backtests }: Study): Standing[][] {
  const byLevel = backtests.toSorted((a, b) => a.level - b.level);
  const targetOf = ({ horizon, side }: StudyBacktest): string => `${horizon} ${side}`;
  return [...new Set(backtests.map(targetOf))].map((target) => {
    const own = byLevel.filter((result) => targetOf(result) === target);
    const scored = [...new Set(own.map(({ model }) => model))].map((model) => {
      const results = own.filter((result) => result.model === model);
      const sum = results.reduce((total, { ranking }) => total + logLoss(ranking), 0);
      return { model, results, score: Number.isFinite(sum) ? sum / results.length : Infinity };
    });
    const best = Math.min(...scored.map(({ score }) => score));
    return scored
      .sort((a, b) => a.score - b.score || 0)
      .map(({ score, ...standing }) => ({
        ...standing,
        excessLoss: score === Infinity ? NaN : Math.expm1(score - best),
      }));
  });
}

/** The joint loss is on a log scale already: for a correct model it is the mean of log ES. */
function logLoss(ranking?: Ranking): number {
  if (!ranking) return NaN;
  return ranking.by === "joint" ? ranking.meanLoss : Math.log(ranking.meanLoss);
}

/** Tomorrow's VaR is given at the highest `varLevels` levels. */
export function standingsTable(study: Study, standings: Standing[], varLevels: number): TextTable {
  const { frequency } = study.series;
  const withVar = (results: StudyBacktest[]): StudyBacktest[] => results.slice(results.length - varLevels);
  const [{ results: levels }] = standings;
  const expected = levels.map((_, i) =>
    fixed(Math.max(...standings.map(({ results }) => countsOf(results[i]).expectedHits)), 1),
  );
  const columns = [
    ["", "model"],
    ["loss", "vs best"],
    ...levels.map(({ level }) => ["hits", levelLabel(level)]),
    ...withVar(levels).map(({ level }) => ["next VaR", levelLabel(level)]),
    ["", "verdict"],
  ];
  const marks = marksCaption(
    study,
    standings.flatMap(({ results }) => withVar(results)),
    ({ code }) => code,
  );
  return {
    groups: columns.map(([group]) => group),
    header: columns.map(([, name]) => name),
    textColumns: [0, columns.length - 1],
    rows: [
      ...standings.map(({ model, results, excessLoss }, rank) => [
        model,
        lossCell(results, excessLoss, rank, standings.length),
        ...results.map((result) => String(countsOf(result).hits)),
        ...withVar(results).map((result) => riskCells(study, result)[0]),
        briefVerdict(results, frequency),
      ]),
      ["(expected)", "", ...expected, ...withVar(levels).map(() => ""), ""],
    ],
    caption: [
      statusCounts(standings.map(({ results }) => leastSound(results))),
      marks && `${marks} See --details.`,
    ]
      .filter(Boolean)
      .join(" "),
  };
}

/** "Short, over 5 days". */
export function standingsTitle({ series }: Study, [{ results }]: Standing[]): string {
  const [{ side, horizon }] = results;
  const span = horizon > 1 ? `, over ${periods(horizon, series.frequency)}` : "";
  return `${side === "long" ? "Long" : "Short"}${span}`;
}

function lossCell(results: StudyBacktest[], excessLoss: number, rank: number, count: number): string {
  if (Number.isNaN(excessLoss) || count === 1) return MISSING;
  const star = results.every(({ ranking }) => ranking?.included) ? "*" : "";
  if (rank === 0) return `${star}best`;
  return star + (excessLoss > 9.99 ? ">999%" : `+${fixed(100 * excessLoss, excessLoss < 1 ? 1 : 0)}%`);
}

/** The level with the fewest forecasts that are ok. */
function leastSound(results: StudyBacktest[]): StudyBacktest {
  return results.reduce((a, b) => (b.statuses.ok < a.statuses.ok ? b : a));
}
