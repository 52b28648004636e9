// Realized measures that the user computed elsewhere.
import { checkKeys } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { checkColumn } from "./rows.js";
import { MEASURE_NAMES, type MeasureName, type Measures } from "./series.js";

export type MeasuresInput = Partial<Record<MeasureName, ArrayLike<number>>>;

/** Each pair adds up to rv. */
const PARTS = [
  ["rsPlus", "rsMinus"],
  ["continuous", "jump"],
] as const;

/** A part may exceed rv by this share, since files round their figures. */
const ROUNDING = 0.01;

/** Checked copies, one value for each entry of `lead`, with the measures that follow from them added. */
export function completeMeasures(input: MeasuresInput, length: number, lead: string): Measures {
  checkKeys(input, MEASURE_NAMES, "measures");
  const measures: Measures = {};
  for (const name of MEASURE_NAMES) {
    const values = input[name];
    if (values === undefined) continue;
    const column = checkColumn(values, name, length, lead);
    const row = name === "jumpZ" ? -1 : column.findIndex((value) => value < 0);
    if (row >= 0) {
      throw new TailriskError(
        "BAD_VALUE",
        `${name} is ${column[row]} in row ${row + 1} (index ${row}), and cannot be negative. Give the measure itself, not its log.`,
      );
    }
    measures[name] = column;
  }
  for (const [a, b] of PARTS) {
    const [first, second] = [measures[a], measures[b]];
    if (first && second) measures.rv ??= first.map((value, i) => value + second[i]);
  }
  const excess = partPastWhole(measures);
  if (excess) {
    const { name, row, part, whole } = excess;
    throw new TailriskError(
      "BAD_VALUE",
      `${name} is ${part} in row ${row + 1} (index ${row}), more than the rv of ${whole} that it is part of. Give both in one unit.`,
    );
  }
  const { rv } = measures;
  for (const [a, b] of PARTS) {
    const [first, second] = [measures[a], measures[b]];
    if (rv && first) measures[b] ??= remainder(rv, first);
    if (rv && second) measures[a] ??= remainder(rv, second);
  }
  return measures;
}

function remainder(rv: Float64Array, part: Float64Array): Float64Array {
  return rv.map((whole, row) => Math.max(whole - part[row], 0));
}

/** The first value too large for the other of its pair to be taken as the rest of rv. */
export function partPastWhole(
  measures: Measures,
): { name: MeasureName; row: number; part: number; whole: number } | undefined {
  const { rv } = measures;
  for (const pair of PARTS) {
    const [name, other] = pair.filter((part) => measures[part]);
    const values = other ? undefined : measures[name];
    if (!rv || !values) continue;
    const row = values.findIndex((part, i) => part > rv[i] * (1 + ROUNDING));
    if (row >= 0) return { name, row, part: values[row], whole: rv[row] };
  }
  return undefined;
}

/** rv leaves out the night, so it may well be half the returns' variance, but not this many times off. */
const LARGEST_RATIO = 5;
const FEWEST_TO_COMPARE = 20;

export function noteScale(returns: Float64Array, rv: Float64Array, notes: string[]): void {
  const ratio = rv.reduce((sum, value) => sum + value, 0) / returns.reduce((sum, r) => sum + r * r, 0);
  if (
    returns.length < FEWEST_TO_COMPARE ||
    !Number.isFinite(ratio) ||
    (ratio < LARGEST_RATIO && ratio > 1 / LARGEST_RATIO)
  )
    return;
  notes.push(
    `rv is far from the returns' variance: ${Number(ratio.toPrecision(2))} times it on average. ` +
      "It should be a daily variance in the square of the returns' unit, not a volatility or a yearly figure.",
  );
}
