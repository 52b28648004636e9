import { Doubles, doubles } from "../../doubles";
import { exponentOf, expPair, logsOfProducts, mantissaOf } from "../../math/exp-log";
import { add, both, div, first, mul, mulAdd, square, sub } from "../../math/lanes";
import { createStates, Day, STATE_COUNT, State, States } from "./day";
import { BLOCK_SIZE, blockOf, ScoreLikelihood, stepState } from "./score-likelihood";

export const FULL_SIZE = BLOCK_SIZE * STATE_COUNT;

/** Each start gives B and C for λ, and then the B and C that the three other states share. */
const STARTS: StaticArray<f64> = [0.97, 0.05, 0.9, 0.01, 0.99, 0.03, 0.5, 0.02];

/** In the 12-parameter model, r ~ NIG(μ, δ, α, β) with δ = e^λ, α = e^(ν − λ) and β = α tanh η. */
export class FullLikelihood extends ScoreLikelihood {
  /** Each day adds its seasonal term qₜ to the next day's λ. */
  seasonal: Doubles;
  // In the notation of score-likelihood.ts, these are Σ Aₜ₊₁, Σ Aₜ₊₁ fₜ and Σ Aₜ₊₁ sₜ.
  private adjointSum: States = createStates();
  private stateSum: States = createStates();
  private scoreSum: States = createStates();

  constructor(tape: Day, capacity: i32) {
    super(tape, capacity, STATE_COUNT, STARTS.length / 4);
    this.seasonal = doubles(capacity);
    this.boundM(State.Mu, -1, 1, 0.2);
    this.boundM(State.Lambda, -4, 4, 0.5);
    this.boundM(State.Nu, -3, 4, 0.5);
    this.boundM(State.Eta, -1.5, 1.5, 0.2);
  }

  start(index: i32, point: Doubles): void {
    for (let state = 0; state < STATE_COUNT; state++) {
      const block = blockOf(point, state);
      const at = 4 * index + (state === State.Lambda ? 0 : 2);
      block.m = state === State.Nu ? 0.4 : 0;
      block.setDynamics(STARTS[at], STARTS[at + 1]);
    }
  }

  /** Advances an observed day's states by one day, and clamps them between `lowest` and `highest`. */
  stepWithin(day: Day, seasonal: f64, lowest: States, highest: States): void {
    for (let k = 0; k < STATE_COUNT; k++) {
      const next = stepState(day.states.at(k), day.scores.at(k), this.m.at(k), this.b.at(k), this.c.at(k));
      const shifted = k === State.Lambda ? add(next, both(seasonal)) : next;
      day.states.set(k, f64x2.pmax(lowest.at(k), f64x2.pmin(highest.at(k), shifted)));
    }
  }

  protected termOn(t: i32): f64 {
    const day = this.tape.after(t);
    const expEta = Math.exp(first(day.eta));
    const sech = 2 / (expEta + 1 / expEta);
    return this.logDensityOn(t, first(day.lambda), first(day.nu), 1 - sech / expEta, sech);
  }

  protected forward(): v128 {
    const m = this.m;
    const b = this.b;
    const c = this.c;
    const one = both(1);
    let mu = m.mu;
    let lambda = m.lambda;
    let nu = m.nu;
    let eta = m.eta;
    let logLikelihood = both(0);
    let product = one;
    let exponent = i64x2.splat(0);
    let bounded = f64x2.eq(one, one);
    let observed = 0;
    for (let t = 0; ; t++) {
      const day = this.tape.after(t);
      day.mu = mu;
      day.lambda = lambda;
      day.nu = nu;
      day.eta = eta;
      bounded = v128.and(bounded, isWithinBounds(lambda, nu, eta));
      if (t === this.days || !v128.any_true(bounded)) break;
      const r = this.returns[t];
      if (isNaN(r)) {
        day.keepLanes(both(0));
      } else {
        const alpha = inline.always(expPair(sub(nu, lambda)));
        const a = inline.always(expPair(nu));
        const expEta = inline.always(expPair(eta));
        const overDenominator = div(one, mulAdd(expEta, expEta, one));
        const tanh = mul(sub(square(expEta), one), overDenominator);
        const sech = mul(add(expEta, expEta), overDenominator);
        const densityTerms = day.observe(sub(both(r), mu), alpha, a, tanh, sech);
        logLikelihood = add(logLikelihood, add(densityTerms, sub(nu, lambda)));
        product = mul(product, day.sSquared);
        exponent = i64x2.add(exponent, exponentOf(product));
        product = mantissaOf(product);
        observed++;
      }
      mu = stepState(mu, day.scoreMu, m.mu, b.mu, c.mu);
      const lambdaIntercept = add(m.lambda, both(this.seasonal[t]));
      const lambdaBeforeScore = mulAdd(b.lambda, sub(lambda, m.lambda), lambdaIntercept);
      lambda = mulAdd(c.lambda, day.scoreLambda, lambdaBeforeScore);
      nu = stepState(nu, day.scoreNu, m.nu, b.nu, c.nu);
      eta = stepState(eta, day.scoreEta, m.eta, b.eta, c.eta);
    }
    // The terms −ln s and the constants of ℓ were left out of the loop.
    const deferredTerms = mulAdd(
      both(0.5),
      logsOfProducts(product, exponent),
      both(observed * Math.log(Math.PI)),
    );
    return v128.bitselect(sub(logLikelihood, deferredTerms), both(-Infinity), bounded);
  }

  protected backward(firstGradient: Doubles, secondGradient: Doubles): void {
    const b = this.b;
    const c = this.c;
    const zero = both(0);
    let muAdjoint = zero;
    let lambdaAdjoint = zero;
    let nuAdjoint = zero;
    let etaAdjoint = zero;
    for (let k = 0; k < STATE_COUNT; k++) {
      this.adjointSum.set(k, zero);
      this.stateSum.set(k, zero);
      this.scoreSum.set(k, zero);
    }
    for (let t = this.days - 1; t >= 0; t--) {
      const day = this.tape.after(t);
      this.addToSums(State.Mu, muAdjoint, day);
      this.addToSums(State.Lambda, lambdaAdjoint, day);
      this.addToSums(State.Nu, nuAdjoint, day);
      this.addToSums(State.Eta, etaAdjoint, day);
      const wMu = mul(c.mu, muAdjoint);
      const wLambda = mul(c.lambda, lambdaAdjoint);
      const wNu = mul(c.nu, nuAdjoint);
      const wEta = mul(c.eta, etaAdjoint);
      const wG = day.adjointOfG(wMu, wLambda);
      const wY = day.adjointOfY(wG, wLambda, wNu, wEta);
      muAdjoint = mulAdd(b.mu, muAdjoint, day.byMu(wY));
      lambdaAdjoint = mulAdd(b.lambda, lambdaAdjoint, day.byLambda(wMu, wY));
      nuAdjoint = mulAdd(b.nu, nuAdjoint, day.byNu(wG, wNu, wEta));
      etaAdjoint = mulAdd(b.eta, etaAdjoint, day.byEta(wG, wNu, wEta));
    }
    this.finishState(State.Mu, muAdjoint, firstGradient, secondGradient);
    this.finishState(State.Lambda, lambdaAdjoint, firstGradient, secondGradient);
    this.finishState(State.Nu, nuAdjoint, firstGradient, secondGradient);
    this.finishState(State.Eta, etaAdjoint, firstGradient, secondGradient);
  }

  /** Adds the day to one state's sums, given its Aₜ₊₁. */
  @inline
  private addToSums(k: i32, nextAdjoint: v128, day: Day): void {
    this.adjointSum.set(k, add(this.adjointSum.at(k), nextAdjoint));
    this.stateSum.set(k, mulAdd(nextAdjoint, day.states.at(k), this.stateSum.at(k)));
    this.scoreSum.set(k, mulAdd(nextAdjoint, day.scores.at(k), this.scoreSum.at(k)));
  }

  private finishState(k: i32, initialAdjoint: v128, firstGradient: Doubles, secondGradient: Doubles): void {
    const adjointSum = this.adjointSum.at(k);
    const stateSum = this.stateSum.at(k);
    const scoreSum = this.scoreSum.at(k);
    this.setGradient(k, initialAdjoint, adjointSum, stateSum, scoreSum, firstGradient, secondGradient);
  }
}

/** A path that leaves |λ| < 20, |ν| < 12 and |η| < 6 has diverged. */
function isWithinBounds(lambda: v128, nu: v128, eta: v128): v128 {
  const scalesWithin = v128.and(f64x2.lt(f64x2.abs(lambda), both(20)), f64x2.lt(f64x2.abs(nu), both(12)));
  return v128.and(scalesWithin, f64x2.lt(f64x2.abs(eta), both(6)));
}
