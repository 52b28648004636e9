/** NaN for no values. */
export function median(values: ArrayLike<number>): number {
  const copy = new Float64Array(values);
  const upper = copy.length >> 1;
  if (copy.length === 0) return Number.NaN;
  select(copy, upper);
  let lower = copy[copy.length % 2 === 1 ? upper : 0];
  for (let i = 1; i < upper; i++) if (copy[i] > lower) lower = copy[i];
  return (lower + copy[upper]) / 2;
}

/** Hoare's selection: puts the value of this rank in its place, with none larger before it. */
export function select(values: Float64Array, rank: number): void {
  for (let left = 0, right = values.length - 1; left < right; ) {
    const pivot = values[rank];
    let i = left;
    let j = right;
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (pivot < values[j]) j--;
      if (i > j) break;
      const value = values[i];
      values[i++] = values[j];
      values[j--] = value;
    }
    if (j < rank) left = i;
    if (rank < i) right = j;
  }
}
