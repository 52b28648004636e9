// These are the ES bootstrap and the model confidence set in JavaScript. Their draws are not the kernel's.

/** Makes seeded 32-bit words (Marsaglia, 2003), scrambled by a multiplication. */
export function xorshift(seed: number): () => number {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.imul(state, 0x2545f491) >>> 0;
  };
}

/** As in the kernel, one random word gives several draws: here two, each with a bias under count/2¹⁶. */
export function studentizedTwin(
  values: Float64Array,
  observed: number,
  resamples: number,
  seed: number,
): number {
  const count = values.length;
  const centre = values.reduce((sum, value) => sum + value, 0) / count;
  const centred = values.map((value) => value - centre);
  const threshold = observed * Math.abs(observed);
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  let beyond = 0;
  let used = 0;
  for (let round = 0; round < resamples; round++) {
    let total = 0;
    let squares = 0;
    for (let left = count; left > 0; left -= 2) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const a = centred[Math.imul(state >>> 16, count) >>> 16];
      const b = left > 1 ? centred[Math.imul(state & 0xffff, count) >>> 16] : 0;
      total += a + b;
      squares += a * a + b * b;
    }
    const spread = count * squares - total * total;
    if (!(spread > 1e-12 * total * total)) continue;
    used++;
    if (total * Math.abs(total) * (count - 1) >= threshold * spread) beyond++;
  }
  return (1 + beyond) / (1 + used);
}

/**
 * This uses the range statistic. Like the kernel, it sums blocks by prefixes and goes from the last model
 * back.
 */
export function confidenceSetTwin(losses: Float64Array[], resamples: number, seed: number): Float64Array {
  const count = losses.length;
  const means = losses.map((own) => own.reduce((sum, loss) => sum + loss, 0) / own.length);
  const errors = meanErrors(losses, means, resamples, seed);
  const precisions = errors.map(() => new Float64Array(count));
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < i; j++) {
      const [a, b] = [errors[i], errors[j]];
      let squares = 0;
      for (let round = 0; round < resamples; round++) squares += (a[round] - b[round]) ** 2;
      precisions[i][j] = precisions[j][i] = Math.sqrt(resamples / squares);
    }
  }
  const order = [...losses.keys()];
  const observed: number[][] = [];
  for (let step = 0; step < count; step++) {
    const left = order.slice(step);
    observed[step] = left.map((i) => Math.max(...left.map((j) => (means[i] - means[j]) * precisions[i][j])));
    const place = step + observed[step].indexOf(Math.max(...observed[step]));
    [order[step], order[place]] = [order[place], order[step]];
  }
  const simulated = new Float64Array(resamples);
  const pValues = new Float64Array(count).fill(1);
  for (let step = count - 2; step >= 0; step--) {
    const i = order[step];
    for (const j of order.slice(step + 1)) {
      const [a, b, precision] = [errors[i], errors[j], precisions[i][j]];
      for (let round = 0; round < resamples; round++)
        simulated[round] = Math.max(simulated[round], Math.abs(a[round] - b[round]) * precision);
    }
    const threshold = Math.max(...observed[step]);
    let reaching = 0;
    for (let round = 0; round < resamples; round++) reaching += Number(simulated[round] >= threshold);
    pValues[i] = reaching / resamples;
  }
  for (let step = 1; step < count; step++)
    pValues[order[step]] = Math.max(pValues[order[step]], pValues[order[step - 1]]);
  return pValues;
}

function meanErrors(
  losses: Float64Array[],
  means: number[],
  resamples: number,
  seed: number,
): Float64Array[] {
  const [count, days] = [losses.length, losses[0].length];
  const prefixes = new Float64Array(days * count);
  for (let t = 1; t < days; t++)
    for (let i = 0; i < count; i++)
      prefixes[t * count + i] = prefixes[(t - 1) * count + i] + (losses[i][t - 1] - means[i]) / days;
  const errors = losses.map(() => new Float64Array(resamples));
  const factor = 1 / Math.log1p(-1 / Math.floor(Math.sqrt(days)));
  const sums = new Float64Array(count);
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  for (let round = 0; round < resamples; round++) {
    for (let left = days; left > 0; ) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      const length = Math.min(1 + Math.floor(factor * Math.log(((state >>> 16) + 0.5) / 65536)), left) | 0;
      const start = Math.imul(state & 0xffff, days) >>> 16;
      const end = start + length >= days ? start + length - days : start + length;
      for (let i = 0; i < count; i++) sums[i] += prefixes[end * count + i] - prefixes[start * count + i];
      left -= length;
    }
    for (let i = 0; i < count; i++) {
      errors[i][round] = sums[i];
      sums[i] = 0;
    }
  }
  return errors;
}
