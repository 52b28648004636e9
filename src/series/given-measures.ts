// Realized measures that the user computed elsewhere.
import { checkKeys } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { robustSize } from "./health/sizes.js";
import { checkColumn, type Lines } from "./rows.js";
import { MEASURE_NAMES, type MeasureName, type Measures } from "./series.js";
import type { Warning } from "./warning.js";

export type MeasuresInput = Partial<Record<MeasureName, ArrayLike<number>>>;

/** Each pair adds up to rv. */
const PARTS = [
  ["rsPlus", "rsMinus"],
  ["continuous", "jump"],
] as const;

/** A part may exceed rv by this share, since files round their figures. */
const ROUNDING = 0.01;

/** Checked copies of the measures, one value for each of the `length` entries of the column `lengthOf`. */
export function checkMeasures(
  input: MeasuresInput,
  length: number,
  lengthOf: string,
  lines?: Lines,
): Measures {
  checkKeys(input, MEASURE_NAMES, "measures");
  const refuse = (name: MeasureName, column: Float64Array, row: number, fault: string): never => {
    const found = lines
      ? `Line ${lines[row]} has ${column[row]} for ${name}`
      : `${name} is ${column[row]} in row ${row + 1} (index ${row})`;
    throw new TailriskError("BAD_VALUE", `${found}, ${fault}`);
  };
  const measures: Measures = {};
  for (const name of MEASURE_NAMES) {
    const values = input[name];
    if (values === undefined) continue;
    const column = checkColumn(values, name, length, lengthOf);
    const row = name === "jumpZ" || name === "skewness" ? -1 : column.findIndex((value) => value < 0);
    if (row >= 0)
      refuse(name, column, row, "which cannot be negative. Give the measure itself, not its logarithm.");
    measures[name] = column;
  }
  // Where only one of a pair is given, the other will be the rest of rv, and must not be negative.
  const rv = realizedVariance(measures);
  for (const pair of PARTS) {
    const [name, other] = pair.filter((part) => measures[part]);
    const column = other ? undefined : measures[name];
    if (!rv || !column) continue;
    const row = column.findIndex((part, i) => part > rv[i] * (1 + ROUNDING));
    if (row >= 0)
      refuse(name, column, row, `more than the rv of ${rv[row]} that it is part of. Give both in one unit.`);
  }
  return measures;
}

/** Checked measures, with those that follow from them added. */
export function completeMeasures(given: Measures): Measures {
  const rv = realizedVariance(given);
  if (!rv) return given;
  const measures = { ...given, rv };
  for (const [a, b] of PARTS) {
    const [first, second] = [given[a], given[b]];
    if (first) measures[b] ??= remainder(rv, first);
    if (second) measures[a] ??= remainder(rv, second);
  }
  return measures;
}

/** rv itself, or else the sum of a pair of its parts. */
function realizedVariance(measures: Measures): Float64Array | undefined {
  let { rv } = measures;
  for (const [a, b] of PARTS) {
    const [first, second] = [measures[a], measures[b]];
    if (first && second) rv ??= first.map((value, i) => value + second[i]);
  }
  return rv;
}

function remainder(rv: Float64Array, part: Float64Array): Float64Array {
  return rv.map((whole, row) => Math.max(whole - part[row], 0));
}

/** rv leaves out the night, so it may well be half the returns' variance, but not this many times off. */
const LARGEST_RATIO = 5;
/** Beyond this, no share of trading at night explains it. */
const LARGEST_SOUND_RATIO = 10;
const FEWEST_TO_COMPARE = 20;

/** The usual rv over the usual squared return; NaN for too few days. */
export function scaleOfRv(returns: Float64Array, rv: Float64Array): number {
  if (returns.length < FEWEST_TO_COMPARE) return Number.NaN;
  return (robustSize(rv.map(Math.sqrt)) / robustSize(returns)) ** 2;
}

/** Notes an rv that is far from the returns' variance, and warns of one that cannot be it. */
export function doubtsOnScale(returns: Float64Array, rv: Float64Array, notes: string[]): Warning[] {
  const ratio = scaleOfRv(returns, rv);
  const distance = Math.max(ratio, 1 / ratio);
  if (!(distance >= LARGEST_RATIO)) return [];
  const message =
    `rv is far from the returns' variance: ${Number(ratio.toPrecision(2))} times it on average. ` +
    "It should be a daily variance in the square of the returns' unit, not a volatility or a yearly figure.";
  notes.push(message);
  return distance < LARGEST_SOUND_RATIO ? [] : [{ code: "RV_SCALE", message }];
}
