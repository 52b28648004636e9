// Long columns of numbers as text.
import { packTexts, spellTable } from "../core/text.js";

type Column = ArrayLike<number>;

/** The numbers in full, separated by commas, with `gap` for one that is not finite. */
export function joinNumbers(values: Float64Array, gap = ""): string {
  return spellTable([values], 1, packTexts([gap]));
}

/** Calls `convert` once for columns with the same values, as many of a study's are. They must not change. */
export function oncePerColumn<Result>(convert: (values: Column) => Result): (values: Column) => Result {
  const bySum = new Map<number, { values: Column; result: Result }>();
  return (values) => {
    const sum = sumOf(values);
    const known = bySum.get(sum);
    if (known && areSame(known.values, values)) return known.result;
    const result = convert(values);
    bySum.set(sum, { values, result });
    return result;
  };
}

function sumOf(values: Column): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i] || 0;
  return sum;
}

function areSame(a: Column, b: Column): boolean {
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) return false;
  return a.length === b.length;
}

/** Rounds to five significant digits, as `toPrecision` does. Larger numbers keep their whole part. */
export function shortened(values: Column): Float64Array {
  const short = new Float64Array(values);
  for (let i = 0; i < short.length; i++) {
    const size = Math.abs(short[i]);
    if (!(size > 0)) continue;
    // Powers of ten are exact up to 1e22, so dividing by one gives the number nearest to the decimal.
    let scale = 1;
    while (size * scale < 1e4 && scale < 1e22) scale *= 10;
    const scaled = size * scale;
    const whole = Math.floor(scaled + 0.5);
    // Text is slow, but it settles what the rounded product cannot: a near tie, or a tiny number.
    const needsText = size < 1e5 && (scaled < 1e4 || Math.abs(scaled - whole) > 0.499);
    short[i] = needsText ? Number(short[i].toPrecision(5)) : (Math.sign(short[i]) * whole) / scale;
  }
  return short;
}
