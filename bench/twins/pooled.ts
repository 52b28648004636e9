export interface PooledWindow {
  returns: Float64Array;
  /** x, which is all zero for closes alone. */
  sizes: Float64Array;
  /** g, for each day and the one after the window. */
  gaps: Float64Array;
}

export interface PooledPass {
  leverage: number;
  weekendFactor: number;
  /** For the day after the window. */
  volatility: number;
  residuals: Float64Array;
}

const WEEKEND_GAP = Math.sqrt(1.1);
const [K1, K4, K5, K50] = [1, 4, 5, 50].map((halfLife) => 1 - 2 ** (-1 / halfLife));

/** Returns one estimation of the pooled filter, with the names of docs/pooled.md. */
export function pooledTwin({ returns, sizes, gaps }: PooledWindow): () => PooledPass {
  const days = returns.length;
  const [moves, measures, residuals] = [0, 1, 2].map(() => new Float64Array(days));
  const [bases, trends] = [0, 1].map(() => new Float64Array(days + 1));
  return () => {
    let sumR = 0;
    let sumX = 0;
    for (let t = 0; t < days; t++) {
      const inverseGap = 1 / gaps[t];
      moves[t] = returns[t] * inverseGap;
      measures[t] = sizes[t] * inverseGap;
      sumR += Math.abs(moves[t]);
      sumX += measures[t];
    }
    const hasSizes = sumX > 0;
    const [w0, w1, w5, w50] = hasSizes ? [0.1, 0.28, 0.4, 0.22] : [0.17, 0, 0.55, 0.28];
    const [inverseA, inverseX, floor] = [days / sumR, hasSizes ? days / sumX : 0, hasSizes ? 0.5 : 1];

    const [k1, k4, k5, k50] = [K1, K4, K5, K50];
    let [e1, e5, e50, m] = [1, 1, 1, 0];
    let [sumC, sumQ, sumQQ, sumQC] = [0, 0, 0, 0];
    for (let t = 0; ; t++) {
      const b = w0 + w1 * e1 + w5 * e5 + w50 * e50;
      bases[t] = b;
      trends[t] = m;
      if (t === days) break;
      const y = moves[t] * inverseA;
      const size = Math.abs(y);
      moves[t] = y;
      const inverseBase = 1 / b;
      const c = Math.min(size * inverseBase, 3);
      const q = m * inverseBase;
      sumC += c;
      sumQ += q;
      sumQQ += q * q;
      sumQC += q * c;
      let v = Math.max(measures[t] * inverseX, floor * size);
      if (v > 3 * b) v = Math.min(v, 3 * Math.max(b, size));
      e1 = (1 - k1) * e1 + k1 * v;
      e5 = (1 - k5) * e5 + k5 * v;
      e50 = (1 - k50) * e50 + k50 * size;
      m = (1 - k4) * m + k4 * y;
    }
    const slope = ((sumQC * days) / sumC - sumQ - 75 * 0.12) / (sumQQ - (sumQ * sumQ) / days + 75);
    const leverage = Math.max(-0.6, Math.min(slope, 0.6));

    let [weekendSum, weekends, ordinarySum, ordinaryDays] = [0, 0, 0, 0];
    for (let t = 0; t < days; t++) {
      const z = moves[t] / Math.max(bases[t] + leverage * trends[t], 0.5 * bases[t]);
      residuals[t] = z;
      if (gaps[t] === 1) {
        ordinarySum += Math.min(Math.abs(z), 3);
        ordinaryDays++;
      } else if (gaps[t] === WEEKEND_GAP) {
        weekendSum += Math.min(Math.abs(z), 3);
        weekends++;
      }
    }
    const usual = ordinarySum / ordinaryDays;
    const weekendFactor = usual > 0 ? (weekendSum / usual + 200) / (weekends + 200) : 1;

    let squares = 0;
    for (let t = 0; t < days; t++) {
      if (gaps[t] === WEEKEND_GAP) residuals[t] /= weekendFactor;
      squares += residuals[t] * residuals[t];
    }
    const levered = Math.max(bases[days] + leverage * trends[days], 0.5 * bases[days]);
    const scale = (gaps[days] * levered * (gaps[days] === WEEKEND_GAP ? weekendFactor : 1)) / inverseA;
    return { leverage, weekendFactor, volatility: scale * Math.sqrt(squares / days), residuals };
  };
}
