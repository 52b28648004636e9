import { mean } from "../core/columns.js";
import { dailyLosses } from "../core/losses.js";
import { shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { modelConfidenceSet } from "./confidence-set.js";
import { dieboldMariano } from "./diebold-mariano.js";
import { FEWEST_DAYS_TO_COMPARE } from "./losses-by-name.js";
import type { CompareOptions } from "./options.js";
import type { Sample } from "./sample.js";
import type { Test } from "./tests.js";

export interface Ranking {
  /** From 1, by mean loss on the days that all ranked models have. */
  rank: number;
  by: "joint" | "quantile";
  days: number;
  /** The loss that `by` names. */
  meanLoss: number;
  /** Both losses on those same days. Studies that were saved by version 0.1.0 have neither. */
  quantileLoss?: number;
  jointLoss?: number;
  /** Its p-value in the model confidence set, and whether it is in it. */
  pValue: number;
  included: boolean;
  /** Against the model of rank 1. */
  dieboldMariano: Test;
}

type Entry = [name: string, sample: Sample];

export function rankModels(
  samples: Map<string, Sample>,
  { rankBy, alpha, statistic, resamples, seed }: CompareOptions,
): Map<string, Ranking> {
  const { ranked, common } = commonDays([...samples]);
  const without = ranked.find(([, { shortfall }]) => !shortfall);
  if (rankBy === "joint" && without) {
    throw new TailriskError(
      "BAD_OPTION",
      `The joint loss needs ES, which ${shown(without[0])} lacks. Rank by quantile.`,
    );
  }
  if (common.size < FEWEST_DAYS_TO_COMPARE) return new Map();
  const by = rankBy ?? (without ? "quantile" : "joint");
  const lossesOf = (name: string, kind = by): Float64Array => {
    const { rows, losses, p, valueAtRisk, shortfall } = samples.get(name) as Sample;
    const all = dailyLosses(losses, p, valueAtRisk, kind === "joint" ? shortfall : undefined);
    return rows.length === common.size ? all : all.filter((_, day) => common.has(rows[day]));
  };
  const losses = new Map(ranked.map(([name]) => [name, lossesOf(name)]));
  const set = modelConfidenceSet(losses, { alpha, statistic, resamples, seed });
  const best = lossesOf(set[0].name);
  return new Map(
    set.map(({ name, ...entry }) => [
      name,
      {
        ...entry,
        by,
        days: common.size,
        quantileLoss: mean(lossesOf(name, "quantile")),
        ...(samples.get(name)?.shortfall && { jointLoss: mean(lossesOf(name, "joint")) }),
        dieboldMariano: dieboldMariano(lossesOf(name), best),
      },
    ]),
  );
}

/**
 * The models to rank, and the rows that all of them have. They join fullest first, and one that would leave under
 * half the days of the fullest stays out: models that rarely forecast must not cost the others their days.
 */
function commonDays(entries: Entry[]): { ranked: Entry[]; common: Set<number> } {
  const [fullest, ...others] = entries.toSorted(([, a], [, b]) => b.rows.length - a.rows.length);
  const joined = new Set([fullest]);
  let common = new Set(fullest[1].rows);
  for (const entry of others) {
    const shared = entry[1].rows.filter((row) => common.has(row));
    if (2 * shared.length < fullest[1].rows.length) continue;
    joined.add(entry);
    if (shared.length < common.size) common = new Set(shared);
  }
  return { ranked: entries.filter((entry) => joined.has(entry)), common };
}
