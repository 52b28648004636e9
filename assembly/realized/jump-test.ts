// This is the threshold bipower test of Corsi, Pirino and Renò (2010).
import { Doubles, doubles } from "../doubles";
import { logGamma, upperGammaRatio } from "../math/gamma";
import { add, both, div, mulAdd } from "../math/lanes";
import { normalCdf, normalQuantile } from "../math/normal";
import { power } from "../math/powers";

/** This many returns on each side enter a local variance. */
const BANDWIDTH = 25;
/** A squared return is dropped beyond this many local variances, which is three standard deviations. */
const THRESHOLD: f64 = 9;
const MOST_ROUNDS = 20;
const FEWEST_RETURNS = 5;
const CONFIDENCE: f64 = 0.99;

@unmanaged
class Thresholds {
  weights: Doubles = doubles(BANDWIDTH + 1);
  /**
   * These hold 1 and r² for a kept return, and else 0. Zeros pad them for `BANDWIDTH` places on both sides.
   */
  kept: Doubles;
  keptSquares: Doubles;
  theta: Doubles;

  constructor(longest: i32) {
    this.kept = doubles(longest + 2 * BANDWIDTH + 1).from(BANDWIDTH);
    this.keptSquares = doubles(longest + 2 * BANDWIDTH + 1).from(BANDWIDTH);
    this.theta = doubles(longest);
    for (let lag = 2; lag <= BANDWIDTH; lag++)
      this.weights[lag] = Math.exp((-0.5 * lag * lag) / (BANDWIDTH * BANDWIDTH));
  }

  /** Sets `theta`, dropping the returns beyond it until the set stops changing. */
  iterate(r: Doubles, count: i32): void {
    this.kept.fill(1, count);
    for (let i = 0; i < count; i++) this.keptSquares[i] = r[i] * r[i];
    this.kept.from(count).fill(0, BANDWIDTH + 1);
    this.keptSquares.from(count).fill(0, BANDWIDTH + 1);
    let changed = true;
    for (let round = 0; changed && round < MOST_ROUNDS; round++) {
      this.smooth(count);
      changed = false;
      for (let i = 0; i < count; i++) {
        const keep: f64 = r[i] * r[i] <= this.theta[i] ? 1 : 0;
        if (keep !== this.kept[i]) changed = true;
        this.kept[i] = keep;
        this.keptSquares[i] = keep * r[i] * r[i];
      }
    }
  }

  private smooth(count: i32): void {
    const kept = this.kept;
    const squares = this.keptSquares;
    for (let i = 0; i < count; i += 2) {
      let sum = both(0);
      let weightSum = both(0);
      for (let lag = 2; lag <= BANDWIDTH; lag++) {
        const weight = both(this.weights[lag]);
        sum = mulAdd(weight, add(squares.pair(i - lag), squares.pair(i + lag)), sum);
        weightSum = mulAdd(weight, add(kept.pair(i - lag), kept.pair(i + lag)), weightSum);
      }
      const theta = f64x2.mul(both(THRESHOLD), div(sum, weightSum));
      this.theta.setPair(i, v128.bitselect(theta, both(Infinity), f64x2.gt(weightSum, both(0))));
    }
  }
}

/** Returns E(|r|^order given r² > θ) / θ^(order / 2), for a normal r whose variance is θ / THRESHOLD. */
function meanBeyond(order: f64): f64 {
  const a = (order + 1) / 2;
  const upperGamma = upperGammaRatio(a, THRESHOLD / 2) * Math.exp(logGamma(a));
  return (
    (power(2 / THRESHOLD, order / 2) * upperGamma) /
    (2 * normalCdf(-Math.sqrt(THRESHOLD)) * Math.sqrt(Math.PI))
  );
}

/**
 * Days are laid out as for `sumDays`. `out` has a row of `days` for each of ctbv, cttq, jumpZ, jump and
 * continuous.
 */
export function testJumps(returns: Doubles, starts: Doubles, days: i32, rv: Doubles, out: Doubles): void {
  let longest = 0;
  for (let day = 0; day < days; day++) longest = max(longest, i32(starts[day + 1] - starts[day]));
  const thresholds = new Thresholds(longest);
  const beyondOne = meanBeyond(1);
  const beyondFourThirds = meanBeyond(4.0 / 3);
  const mu = (Math.cbrt(4) * Math.exp(logGamma(7.0 / 6))) / Math.sqrt(Math.PI);
  const critical = normalQuantile(CONFIDENCE);

  for (let day = 0; day < days; day++) {
    const r = returns.from(i32(starts[day]));
    const count = i32(starts[day + 1] - starts[day]);
    thresholds.iterate(r, count);
    let pairs: f64 = 0;
    let triples: f64 = 0;
    let lastZ1: f64 = 0;
    let lastZ43: f64 = 0;
    let lastProduct: f64 = 0;
    for (let i = 0; i < count; i++) {
      const kept = thresholds.kept[i] > 0;
      const size = kept ? abs(r[i]) : Math.sqrt(thresholds.theta[i]);
      // These are the paper's Z₁ and Z₄/₃: powers of |r|, or their expected values where r was dropped.
      const z1 = size * (kept ? 1 : beyondOne);
      const z43 = size * Math.cbrt(size) * (kept ? 1 : beyondFourThirds);
      pairs += lastZ1 * z1;
      triples += lastProduct * z43;
      lastProduct = lastZ43 * z43;
      lastZ43 = z43;
      lastZ1 = z1;
    }
    const ctbv = (Math.PI / 2) * pairs;
    const cttq = (f64(count) * triples) / (mu * mu * mu);
    const jumpZ = statistic(rv[day], ctbv, cttq, count);
    const jump = jumpZ > critical ? max(rv[day] - ctbv, 0) : 0;
    out[day] = ctbv;
    out[days + day] = cttq;
    out[2 * days + day] = jumpZ;
    out[3 * days + day] = jump;
    out[4 * days + day] = rv[day] - jump;
  }
}

function statistic(rv: f64, ctbv: f64, cttq: f64, count: i32): f64 {
  if (count < FEWEST_RETURNS || rv === 0 || ctbv === 0) return 0;
  const variance = ((Math.PI * Math.PI) / 4 + Math.PI - 5) * max(1, cttq / (ctbv * ctbv));
  return (1 - ctbv / rv) / Math.sqrt(variance / f64(count));
}
