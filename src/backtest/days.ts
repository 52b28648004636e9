/** The values as doubles, with NaN for a gap and `other` for whatever else is no number. It may be no copy. */
export function doublesOf(values: ArrayLike<number>, other = NaN): Float64Array {
  if (values instanceof Float64Array) return values;
  const doubles = new Float64Array(values.length);
  for (let day = 0; day < doubles.length; day++) {
    const value = values[day] ?? NaN;
    doubles[day] = typeof value === "number" ? value : other;
  }
  return doubles;
}

/** The first day of either list, if there is one. Each is in order. */
export function earliest([a]: number[], [b]: number[]): number | undefined {
  return b === undefined || a < b ? a : b;
}
