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
  /** It holds ΣMⱼ over the durations for each order j, in two lanes. */
  private sums: Doubles;

  constructor(private moments: i32) {
    this.sums = doubles(2 * moments);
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
    this.sums.fill(0, 2 * this.moments);
    for (let i = 0; i < hits; i++) {
      const duration = hitDays[i] - (i > 0 ? hitDays[i - 1] : -1);
      let previous = both(0);
      let current = one;
      for (let j = 0; j < this.moments; j++) {
        const factor = mul(
          mulAdd(oneMinusRate, both(2 * j + 1), mul(rate, both(j - duration + 1))),
          overRoot,
        );
        const next = mul(sub(mul(factor, current), mul(both(j), previous)), both(1.0 / (j + 1)));
        previous = current;
        current = next;
        this.sums.setPair(2 * j, add(this.sums.pair(2 * j), next));
      }
    }
    let total = both(0);
    for (let j = 0; j < this.moments; j++) total = add(total, square(this.sums.pair(2 * j)));
    this.coverage = (this.sums[0] * this.sums[0]) / hits;
    this.conditional = first(total) / hits;
    if (hits > 1 && second(oneMinusRate) > 0) this.independence = second(total) / hits;
  }
}
