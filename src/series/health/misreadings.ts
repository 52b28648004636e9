// Signs that a column holds something other than what it was taken for.
import { dayOf } from "../calendar.js";
import type { Series } from "../series.js";
import type { Warning } from "../warning.js";
import { quantile, robustSize, sizesOf, steps } from "./sizes.js";
import { volatilityOf } from "./units.js";

/** With fewer values, chance alone gives these signs. */
const FEWEST = 30;
const FEWEST_TO_CORRELATE = 150;

/** Independent values step about 1.4 times as far as they lie from their median; levels step far less. */
export function areLevels(values: Float64Array): boolean {
  if (values.length < FEWEST) return false;
  const median = quantile(values, 0.5);
  return robustSize(steps(values)) < 0.7 * robustSize(values.map((value) => value - median));
}

/** 1 or 100, if the values are that much plus a return. */
export function grossBase(values: Float64Array): number | undefined {
  if (values.length < FEWEST || !values.every((value) => value > 0) || areLevels(values)) return undefined;
  const [lower, upper] = [quantile(values, 0.2), quantile(values, 0.8)];
  return [1, 100].find((base) => lower <= base && upper >= base && upper < 1.5 * lower && lower < upper);
}

/** Doubts about values that were given as returns. */
export function doubtsOnReturns(series: Series): Warning[] {
  const cause = whyNotReturns(series.returns);
  return [
    ...(cause ? [{ code: "NOT_RETURNS", message: cause }] : unitChange(series)),
    ...spacingChange(series),
  ];
}

/** Doubts about values that were given as prices. */
export function doubtsOnPrices(series: Series): Warning[] {
  const { returns, close } = series;
  // Noise about a fixed level gives −0.5. So do a peg and a thin market, but their moves are small.
  const reverts = returns.length >= FEWEST_TO_CORRELATE && autocorrelation(returns) < -0.38;
  const isGross = (): boolean => close !== undefined && grossBase(close) === 1 && volatilityOf(series) > 0.05;
  if (!reverts || !(volatilityOf(series) > 1 || isGross())) return spacingChange(series);
  const message =
    "Most moves are undone in the next row, as those of a price are not. The column may hold gross returns, " +
    "volumes, or quotes from two sources in turn. Give one instrument's prices, or name the right column (--columns).";
  return [{ code: "NOT_PRICES", message }, ...spacingChange(series)];
}

function whyNotReturns(returns: Float64Array): string | undefined {
  if (areLevels(returns)) {
    return (
      "Each value is close to the one before, as prices, running totals and overlapping returns are. " +
      "Give each period's own return or profit; if these are prices, give them as closes (--columns close=NAME)."
    );
  }
  const base = grossBase(returns);
  if (base) return `The values lie around ${base}, as gross returns do. Give their logarithms.`;
  const moves = sizesOf(returns).length;
  const falls = returns.filter((value) => value < 0).length;
  if (moves < 2 * FEWEST || Math.min(falls, moves - falls) > 0.05 * moves) return undefined;
  return (
    `Only ${Math.min(falls, moves - falls)} of ${moves} moves are ${2 * falls < moves ? "losses" : "gains"}. ` +
    "If the signs were lost, or the column holds sizes or levels, give returns with their signs."
  );
}

function autocorrelation(returns: Float64Array): number {
  const bound = 2 * robustSize(returns);
  const cut = returns.map((value) => Math.max(-bound, Math.min(bound, value)));
  const products = cut.subarray(1).reduce((sum, value, i) => sum + value * cut[i], 0);
  return products / cut.reduce((sum, value) => sum + value * value, 0);
}

/** Moves in a block, whose median sizes are compared. */
const BLOCK = 15;
/** A change between fractions and percent is 100 times; a crash is about 10. */
const LARGEST_CHANGE = 35;

/** A change in the last few rows shows in each of this many, though less far than in a median. */
const LAST_MOVES = 3;
const LARGEST_LAST_CHANGE = 20;

/** Where among the moves their size changes as a unit does, and by what factor. */
function findUnitChange(sizes: Float64Array): { place: number; factor: number } | undefined {
  const medians: number[] = [];
  // Blocks are counted from the end, where a change matters most.
  for (let end = sizes.length; end >= BLOCK; end -= BLOCK)
    medians.push(quantile(sizes.subarray(end - BLOCK, end), 0.5));
  const last = sizes.slice(-LAST_MOVES).map((size) => size / medians[1]);
  const isChanged = (least: number) => (factor: number) => factor > least || factor < 1 / least;
  // The block between two may hold the change itself.
  const factors = medians.slice(2).map((earlier, i) => medians[i] / earlier);
  const block = factors.findIndex(isChanged(LARGEST_CHANGE));
  if (block >= 0) return { place: sizes.length - Math.round((block + 1.5) * BLOCK), factor: factors[block] };
  if (last.length < LAST_MOVES || !last.every(isChanged(LARGEST_LAST_CHANGE))) return undefined;
  return { place: sizes.length - LAST_MOVES, factor: quantile(last, 0.5) };
}

function unitChange({ returns, dates, frequency }: Series): Warning[] {
  const change = findUnitChange(sizesOf(returns));
  if (change === undefined) return [];
  const row = [...returns.keys()].filter((day) => returns[day] !== 0)[change.place];
  const times = Number(Math.max(change.factor, 1 / change.factor).toPrecision(1));
  const message =
    `The values become about ${times} times ${change.factor > 1 ? "larger" : "smaller"} around ` +
    `${frequency === "undated" ? `row ${row + 1}` : dates[row]}. If their unit changes there, give them all in one unit, or cut the series there (--from, --to).`;
  return [{ code: "MIXED_UNITS", message }];
}

/** The last rows, whose spacing is compared with the whole series'. */
const RECENT_ROWS = 11;

function spacingChange({ dates, frequency }: Series): Warning[] {
  if (frequency === "undated" || dates.length < FEWEST) return [];
  const recent = quantile(steps(Float64Array.from(dates.slice(-RECENT_ROWS), dayOf)), 0.5);
  const spacing = recent <= 4 ? "daily" : recent < 20 ? "weekly" : "monthly";
  if (spacing === frequency) return [];
  const message =
    `Most rows are ${frequency}, but the last ones are ${spacing}, so their returns cannot be compared. ` +
    "Keep one spacing, or cut the series where it changes (--from, --to).";
  return [{ code: "MIXED_FREQUENCY", message }];
}
