import { Doubles, doubles } from "../../doubles";
import { exponentOf, logOfProduct, mantissaOf } from "../../math/exp-log";
import { add, both, div, mul, mulAdd, sub, total } from "../../math/lanes";
import { Objective, Probe, Region } from "../../optimize/objective";

/** A point of the search, like its gradient, holds the link's two coefficients. */
@unmanaged
export class LinkPoint {
  a: f64;
  b: f64;
}

/**
 * This is the normal likelihood of returns with variance h = a + b × level. The levels and the squared
 * residuals ε² are both scaled to a mean near 1. Each day adds (ln h + ε²/h)/2 to the objective, whose
 * derivative in h is (1 − ε²/h)/(2h); h in turn has derivatives 1 in a and the level in b.
 */
export class LinkLikelihood extends Objective {
  levels: Doubles;
  squares: Doubles;
  count: i32 = 0;

  constructor(capacity: i32) {
    super(new Region(2), 2);
    this.levels = doubles(capacity);
    this.squares = doubles(capacity);
    this.region.bound(0, 0, Infinity, 0.5);
    this.region.bound(1, 0, Infinity, 0.5);
  }

  start(index: i32, point: Doubles): void {
    const link = changetype<LinkPoint>(point);
    link.a = index === 0 ? 0.1 : 0.8;
    link.b = 1 - link.a;
  }

  termCount(): i32 {
    return this.count;
  }

  fillTerms(point: Doubles, terms: Doubles): void {
    const link = changetype<LinkPoint>(point);
    for (let t = 0; t < this.count; t++) {
      const h = link.a + link.b * this.levels[t];
      terms[t] = -0.5 * (Math.log(h) + this.squares[t] / h);
    }
  }

  evaluate(probe: Probe): void {
    this.passes++;
    const link = changetype<LinkPoint>(probe.point);
    const gradient = changetype<LinkPoint>(probe.gradient);
    const a = both(link.a);
    const b = both(link.b);
    const one = both(1);
    // An odd last day is paired with a padding day whose ε² equals its h. That adds nothing to the gradient,
    // and its term is taken out of the value below.
    const odd = (this.count & 1) !== 0;
    const padding = link.a + link.b;
    this.levels[this.count] = 1;
    this.squares[this.count] = padding;
    let product = one;
    let exponent = i64x2.splat(0);
    let ratios = both(0);
    let byA = both(0);
    let byB = both(0);
    for (let t = 0; t < this.count; t += 2) {
      const h = mulAdd(b, this.levels.pair(t), a);
      const precision = div(one, h);
      const ratio = mul(this.squares.pair(t), precision);
      const byH = mul(precision, sub(one, ratio));
      ratios = add(ratios, ratio);
      byA = add(byA, byH);
      byB = mulAdd(byH, this.levels.pair(t), byB);
      product = mul(product, h);
      exponent = i64x2.add(exponent, exponentOf(product));
      product = mantissaOf(product);
    }
    probe.value = 0.5 * (logOfProduct(product, exponent) + total(ratios) - (odd ? Math.log(padding) + 1 : 0));
    gradient.a = 0.5 * total(byA);
    gradient.b = 0.5 * total(byB);
  }
}
