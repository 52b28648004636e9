import { Doubles, doubles } from "../doubles";
import { add, both, first, lanes, mul, mulAdd, second, square, sub } from "../math/lanes";

/**
 * The tests of Candelon, Colletaz, Hurlin and Tokpavi (2011) compare the days between hits with a geometric
 * law, through its orthonormal (Meixner) polynomials Mⱼ.
 */
export class DurationTests {
  coverage: f64 = NaN;
  independence: f64 = NaN;
  conditional: f64 = NaN;
  private durations: Doubles;
  /** For each duration it holds the last two orders of M, in two lanes each. */
  private polynomials: Doubles;

  constructor(
    private moments: i32,
    days: i32,
  ) {
    this.durations = doubles(days);
    this.polynomials = doubles(4 * days);
  }

  /**
   * The first lane takes the nominal rate of hits, and the second the observed one. An undefined test is NaN.
   */
  measure(hitDays: Doubles, hits: i32, p: f64): void {
    this.coverage = this.independence = this.conditional = NaN;
    if (hits === 0) return;
    const one = both(1);
    const rate = lanes(p, hits / (hitDays[hits - 1] + 1));
    const oneMinusRate = sub(one, rate);
    const overRoot = f64x2.div(one, f64x2.sqrt(oneMinusRate));
    const durations = this.durations;
    const polynomials = this.polynomials;
    for (let i = 0; i < hits; i++) {
      durations[i] = hitDays[i] - (i > 0 ? hitDays[i - 1] : -1);
      polynomials.setPair(4 * i, both(0));
      polynomials.setPair(4 * i + 2, one);
    }
    let total = both(0);
    for (let j = 0; j < this.moments; j++) {
      // Mⱼ₊₁(d) = (intercept − slope × d) Mⱼ(d) − memory × Mⱼ₋₁(d)
      const scale = mul(overRoot, both(1.0 / (j + 1)));
      const intercept = mul(mulAdd(oneMinusRate, both(2 * j + 1), mul(rate, both(j + 1))), scale);
      const slope = mul(rate, scale);
      const memory = both(f64(j) / (j + 1));
      let sum = both(0);
      for (let i = 0; i < hits; i++) {
        const own = polynomials.from(4 * i);
        const current = own.pair(2);
        const next = sub(
          mul(sub(intercept, mul(slope, both(durations[i]))), current),
          mul(memory, own.pair(0)),
        );
        own.setPair(0, current);
        own.setPair(2, next);
        sum = add(sum, next);
      }
      if (j === 0) this.coverage = first(square(sum)) / hits;
      total = add(total, square(sum));
    }
    this.conditional = first(total) / hits;
    if (hits > 1 && second(oneMinusRate) > 0) this.independence = second(total) / hits;
  }
}
