import { Doubles, doubles } from "../../doubles";
import { exponentOf, expPair, logsOfProducts, mantissaOf } from "../../math/exp-log";
import { add, both, first, lanes, mul, mulAdd, sub } from "../../math/lanes";
import { clamp } from "../../math/scalar";
import { Day } from "./day";
import { BLOCK_SIZE, blockOf, ScoreLikelihood, stepState } from "./score-likelihood";

// A slot has two states, whose blocks come in this order.
const MU = 0;
const NU = 1;
const SLOT_STATES = 2;
export const SLOT_SIZE = BLOCK_SIZE * SLOT_STATES;

/** All slots share the daily model's α and β = α tanh η, day by day, so that their laws add up. */
export class SharedShape {
  alpha: Doubles;
  logAlpha: Doubles;
  tanh: Doubles;
  sech: Doubles;

  constructor(capacity: i32) {
    this.alpha = doubles(capacity);
    this.logAlpha = doubles(capacity);
    this.tanh = doubles(capacity);
    this.sech = doubles(capacity);
  }
}

/** This is the likelihood of one slot across days. Since λ = ν − ln α, the score of ν is s_ν + s_λ. */
export class SlotLikelihood extends ScoreLikelihood {
  /** While this is set, the second lane reads that slot's returns, so that one pass serves two slots. */
  neighbour: SlotLikelihood | null = null;

  constructor(
    tape: Day,
    capacity: i32,
    private shape: SharedShape,
  ) {
    super(tape, capacity, SLOT_STATES, 2);
    this.boundM(MU, -1, 1, 0.05);
    this.boundM(NU, -8, 4, 0.5);
  }

  /** ν starts where the variance, about e^ν/α², is the slot's own. */
  start(index: i32, point: Doubles): void {
    let squares = 0.0;
    let inverseAlphaSquares = 0.0;
    for (let t = 0; t < this.days; t++) {
      if (isNaN(this.returns[t])) continue;
      squares += this.returns[t] * this.returns[t];
      inverseAlphaSquares += 1 / (this.shape.alpha[t] * this.shape.alpha[t]);
    }
    const mu = blockOf(point, MU);
    const nu = blockOf(point, NU);
    mu.m = 0;
    nu.m = clamp(Math.log(squares / inverseAlphaSquares), -8, 4);
    mu.setDynamics(index === 0 ? 0.9 : 0.5, index === 0 ? 0.01 : 0);
    nu.setDynamics(index === 0 ? 0.97 : 0.8, index === 0 ? 0.03 : 0);
  }

  protected termOn(t: i32): f64 {
    const shape = this.shape;
    const nu = first(this.tape.after(t).nu);
    return this.logDensityOn(t, nu - shape.logAlpha[t], nu, shape.tanh[t], shape.sech[t]);
  }

  protected forward(): v128 {
    const m = this.m;
    const b = this.b;
    const c = this.c;
    const shape = this.shape;
    const one = both(1);
    const secondReturns = (this.neighbour || this).returns;
    const mostNu = both(12);
    let mu = m.at(MU);
    let nu = m.at(NU);
    let logLikelihood = both(0);
    let product = one;
    let exponent = i64x2.splat(0);
    let bounded = f64x2.eq(one, one);
    const logPi = Math.log(Math.PI);
    for (let t = 0; ; t++) {
      const day = this.tape.after(t);
      day.mu = mu;
      day.nu = nu;
      bounded = v128.and(bounded, f64x2.lt(f64x2.abs(nu), mostNu));
      if (t === this.days || !v128.any_true(bounded)) break;
      const r = lanes(this.returns[t], secondReturns[t]);
      const isObserved = f64x2.eq(r, r);
      const residual = v128.and(sub(r, mu), isObserved);
      const a = inline.always(expPair(nu));
      const densityTerms = day.observe(
        residual,
        both(shape.alpha[t]),
        a,
        both(shape.tanh[t]),
        both(shape.sech[t]),
      );
      if (!i64x2.all_true(isObserved)) day.keepLanes(isObserved);
      const terms = add(densityTerms, both(shape.logAlpha[t] - logPi));
      logLikelihood = add(logLikelihood, v128.and(terms, isObserved));
      product = mul(product, day.sSquared);
      exponent = i64x2.add(exponent, exponentOf(product));
      product = mantissaOf(product);
      mu = stepState(mu, day.scoreMu, m.at(MU), b.at(MU), c.at(MU));
      nu = stepState(nu, add(day.scoreNu, day.scoreLambda), m.at(NU), b.at(NU), c.at(NU));
    }
    // The terms −ln s were left out of the loop.
    const whole = mulAdd(both(-0.5), logsOfProducts(product, exponent), logLikelihood);
    return v128.bitselect(whole, both(-Infinity), bounded);
  }

  /** The adjoints and their sums are those derived in score-likelihood.ts. */
  protected backward(firstGradient: Doubles, secondGradient: Doubles): void {
    const zero = both(0);
    let muAdjoint = zero;
    let nuAdjoint = zero;
    let muAdjointSum = zero;
    let muStateSum = zero;
    let muScoreSum = zero;
    let nuAdjointSum = zero;
    let nuStateSum = zero;
    let nuScoreSum = zero;
    for (let t = this.days - 1; t >= 0; t--) {
      const day = this.tape.after(t);
      muAdjointSum = add(muAdjointSum, muAdjoint);
      muStateSum = mulAdd(muAdjoint, day.mu, muStateSum);
      muScoreSum = mulAdd(muAdjoint, day.scoreMu, muScoreSum);
      nuAdjointSum = add(nuAdjointSum, nuAdjoint);
      nuStateSum = mulAdd(nuAdjoint, day.nu, nuStateSum);
      nuScoreSum = mulAdd(nuAdjoint, add(day.scoreNu, day.scoreLambda), nuScoreSum);
      const wMu = mul(this.c.at(MU), muAdjoint);
      const wNu = mul(this.c.at(NU), nuAdjoint);
      // Both s_λ and s_ν drive ν, so they have the same adjoint, and s_η drives nothing.
      const wG = day.adjointOfG(wMu, wNu);
      const wY = day.adjointOfY(wG, wNu, wNu, zero);
      // A change in ν moves λ by as much.
      const nuDayAdjoint = add(day.byLambda(wMu, wY), day.byNu(wG, wNu, zero));
      muAdjoint = mulAdd(this.b.at(MU), muAdjoint, day.byMu(wY));
      nuAdjoint = mulAdd(this.b.at(NU), nuAdjoint, nuDayAdjoint);
    }
    this.setGradient(MU, muAdjoint, muAdjointSum, muStateSum, muScoreSum, firstGradient, secondGradient);
    this.setGradient(NU, nuAdjoint, nuAdjointSum, nuStateSum, nuScoreSum, firstGradient, secondGradient);
  }
}
