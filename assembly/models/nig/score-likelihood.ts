// Each state follows fₜ₊₁ = m + B(fₜ − m) + C sₜ from f₁ = m, where sₜ is its score.
//
// Let Aₜ be the adjoint of fₜ: the derivative of the log likelihood L in it, through day t and all later
// days. It is zero after the last day. The score's adjoint is w = C Aₜ₊₁, from which day.ts finds the day's
// own part, ∂Jₜ/∂fₜ. Going backwards, and summing over the days,
//
//   Aₜ    = B Aₜ₊₁ + ∂Jₜ/∂fₜ
//   ∂L/∂m = A₁ + (1 − B) Σ Aₜ₊₁
//   ∂L/∂B = Σ Aₜ₊₁ fₜ − m Σ Aₜ₊₁
//   ∂L/∂C = Σ Aₜ₊₁ sₜ
//
// The search moves the memory −ln(1 − B) in place of B, which multiplies that derivative by 1 − B.
import { Doubles, doubles } from "../../doubles";
import { tabulateBessel } from "../../math/bessel";
import { both, first, lanes, mul, mulAdd, second, sub } from "../../math/lanes";
import { Objective, Probe, Region } from "../../optimize/objective";
import { createStates, Day, States } from "./day";

/** This is −ln(1 − B) at B's upper bound of 0.999. */
const MOST_MEMORY: f64 = 6.907755278982137;

/**
 * A variation restarts one state from one of these pairs of B and C. One state at a time is enough, since
 * the states' local optima are nearly independent of one another.
 */
const VARIATIONS: StaticArray<f64> = [0.1, 0.05, 0.8, 0.03, 0.97, 0.01, 0.997, 0.004];

/** A point of the search, like its gradient, holds one of these blocks for each state. */
@unmanaged
export class StateBlock {
  m: f64;
  /** The memory −ln(1 − B) spreads out the values of B near 1. */
  memory: f64;
  c: f64;

  setDynamics(b: f64, c: f64): void {
    this.memory = -Math.log1p(-b);
    this.c = c;
  }
}

/** These are the positions of a block's fields, for the optimiser, which knows coordinates by number. */
export enum Coordinate {
  M,
  Memory,
  C,
}

export const BLOCK_SIZE = 3;

export function blockOf(point: Doubles, state: i32): StateBlock {
  return changetype<StateBlock>(point.from(BLOCK_SIZE * state));
}

/** The recursion is serial, so the two lanes carry two candidate points through the same days. */
export abstract class ScoreLikelihood extends Objective {
  /** The returns are standardized, and NaN where missing. */
  returns: Doubles;
  days: i32 = 0;
  /**
   * Where zero returns are so common that they count as missing, this is the share of the others; else it
   * is 1. It changes only when the parameters do.
   */
  movingShare: f64 = 1;
  protected m: States = createStates();
  protected b: States = createStates();
  protected c: States = createStates();

  /** Every pass overwrites the tape, so likelihoods may share one. */
  constructor(
    public tape: Day,
    capacity: i32,
    private stateCount: i32,
    startCount: i32,
  ) {
    super(new Region(BLOCK_SIZE * stateCount), startCount);
    this.returns = doubles(capacity);
    this.hasIdleLane = true;
    this.variationCount = (stateCount * VARIATIONS.length) / 2;
    for (let k = 0; k < stateCount; k++) {
      this.region.bound(BLOCK_SIZE * k + Coordinate.Memory, 0, MOST_MEMORY, 1);
      this.region.bound(BLOCK_SIZE * k + Coordinate.C, 0, 1, 0.1);
    }
    tabulateBessel();
  }

  vary(index: i32, point: Doubles): void {
    const pair = index / this.stateCount;
    blockOf(point, index % this.stateCount).setDynamics(VARIATIONS[2 * pair], VARIATIONS[2 * pair + 1]);
  }

  evaluate(probe: Probe): void {
    this.evaluateTwo(probe, probe);
  }

  evaluateTwo(a: Probe, b: Probe): void {
    this.passes++;
    const logLikelihood = this.runTwo(a.point, b.point);
    a.value = -first(logLikelihood);
    b.value = -second(logLikelihood);
    this.backward(a.gradient, b.gradient);
  }

  /** Leaves the path on the tape, in both lanes. Returns the log likelihood, −∞ for a path that diverges. */
  run(point: Doubles): f64 {
    return first(this.runTwo(point, point));
  }

  runTwo(firstPoint: Doubles, secondPoint: Doubles): v128 {
    this.load(firstPoint, secondPoint);
    return this.forward();
  }

  termCount(): i32 {
    return this.days;
  }

  fillTerms(point: Doubles, terms: Doubles): void {
    this.run(point);
    for (let t = 0; t < this.days; t++) terms[t] = isNaN(this.returns[t]) ? 0 : this.termOn(t);
  }

  /** After `run`: an observed day's log density, less a constant. */
  protected abstract termOn(t: i32): f64;

  /** That term for a day whose law has δ = e^λ, αδ = e^ν and β/α = tanh. */
  protected logDensityOn(t: i32, lambda: f64, nu: f64, tanh: f64, sech: f64): f64 {
    const day = this.tape.after(t);
    const residual = sub(both(this.returns[t]), day.mu);
    const terms = day.observe(
      residual,
      both(Math.exp(nu - lambda)),
      both(Math.exp(nu)),
      both(tanh),
      both(sech),
    );
    return first(terms) + nu - lambda - 0.5 * Math.log(first(day.sSquared));
  }

  /** Fills the tape, and returns each lane's log likelihood. */
  protected abstract forward(): v128;

  /** Reads the tape in reverse, and writes each lane's gradient of −L. */
  protected abstract backward(firstGradient: Doubles, secondGradient: Doubles): void;

  protected boundM(state: i32, lower: f64, upper: f64, reach: f64): void {
    this.region.bound(BLOCK_SIZE * state + Coordinate.M, lower, upper, reach);
  }

  /** Writes one state's block of both gradients, from A₁, Σ Aₜ₊₁, Σ Aₜ₊₁ fₜ and Σ Aₜ₊₁ sₜ. */
  protected setGradient(
    state: i32,
    initialAdjoint: v128,
    adjointSum: v128,
    stateSum: v128,
    scoreSum: v128,
    firstGradient: Doubles,
    secondGradient: Doubles,
  ): void {
    const oneMinusB = sub(both(1), this.b.at(state));
    const byM = mulAdd(oneMinusB, adjointSum, initialAdjoint);
    const byB = sub(stateSum, mul(this.m.at(state), adjointSum));
    const byMemory = mul(oneMinusB, byB);
    const byC = scoreSum;
    setNegated(blockOf(firstGradient, state), first(byM), first(byMemory), first(byC));
    setNegated(blockOf(secondGradient, state), second(byM), second(byMemory), second(byC));
  }

  private load(firstPoint: Doubles, secondPoint: Doubles): void {
    for (let k = 0; k < this.stateCount; k++) {
      const low = blockOf(firstPoint, k);
      const high = blockOf(secondPoint, k);
      this.m.set(k, lanes(low.m, high.m));
      this.b.set(k, lanes(-Math.expm1(-low.memory), -Math.expm1(-high.memory)));
      this.c.set(k, lanes(low.c, high.c));
    }
  }
}

/** Returns fₜ₊₁ = m + B(fₜ − m) + C sₜ. */
export function stepState(now: v128, score: v128, m: v128, b: v128, c: v128): v128 {
  return mulAdd(c, score, mulAdd(b, sub(now, m), m));
}

/** The search minimises, so it takes the gradient of −L. */
function setNegated(gradient: StateBlock, byM: f64, byMemory: f64, byC: f64): void {
  gradient.m = -byM;
  gradient.memory = -byMemory;
  gradient.c = -byC;
}
