// One day of the score-driven NIG model: its log density ℓ, its scores, and the adjoint of both.
//
// The states are μ, λ, ν and η. With δ = e^λ, a = e^ν, y = (r − μ)/δ, s = √(1 + y²), x = as,
// R = K₀(x)/K₁(x) and ζ = a sech η,
//
//   ℓ = ν − λ − ln π − ln s + ln K₁(x) + ζ + ay tanh η.
//
// Take ℓ as a function of y, λ, ν and η, and write ℓ_y for ∂ℓ/∂y. Since xK₁′/K₁ = −1 − xR, ∂x/∂y = xy/s²,
// ∂y/∂μ = −1/δ and ∂y/∂λ = −y, the scores are as follows. That of μ is its derivative times δ².
//
//   g   = ℓ_y = a tanh η − (2 + xR) y/s²
//   s_μ = −δg                               s_ν = ℓ_ν = ζ + ay tanh η − xR
//   s_λ = −1 − yg                           s_η = ℓ_η = ζ(y sech η − tanh η)
//
// The scores drive tomorrow's states, so the gradient needs their derivatives too. The Bessel recurrences
// give D = x d(xR)/dx = xR(2 + xR) − x², and with it
//
//   ℓ_yy = (y²/s²)(2(2 + xR) − D)/s² − (2 + xR)/s²
//   ℓ_yν = a tanh η − Dy/s²                 ℓ_νν = ζ + ay tanh η − D
//   ℓ_yη = ζ sech η                         ℓ_νη = s_η
//   ℓ_ηη = −ζ(1 + 2 tanh η (y sech η − tanh η))
//
// The adjoint of a value is the derivative of the whole log likelihood in it. Let w_μ, w_λ, w_ν and w_η be
// the adjoints of the scores. The day then passes back the derivatives of J = ℓ + Σ w s, by the chain rule:
//
//   w_g   = −(w_μ δ + w_λ y)                              is the adjoint of g,
//   w_y   = w_g ℓ_yy + w_ν ℓ_yν + w_η ℓ_yη − w_λ g        is that of y, through the scores alone,
//   ∂J/∂μ = −(g + w_y)/δ
//   ∂J/∂λ = s_λ + w_μ s_μ − y w_y
//   ∂J/∂ν = s_ν + w_g ℓ_yν + w_ν ℓ_νν + w_η ℓ_νη
//   ∂J/∂η = s_η + w_g ℓ_yη + w_ν ℓ_νη + w_η ℓ_ηη
//
// score-likelihood.ts carries these from day to day.
import { besselTerms } from "../../math/bessel";
import { add, div, first, firsts, mul, mulAdd, second, seconds, square, sub, tabled } from "../../math/lanes";

const ONE_TWO = memory.data<f64>([1, 2]);

/** These are the indices that `States.at` takes. */
export enum State {
  Mu,
  Lambda,
  Nu,
  Eta,
}

export const STATE_COUNT = 4;

/** It holds a value for each state. In the likelihoods, the two lanes are two candidate fits. */
@unmanaged
export class States {
  mu: v128;
  lambda: v128;
  nu: v128;
  eta: v128;

  @inline
  at(state: i32): v128 {
    return v128.load(changetype<usize>(this) + (usize(state) << 4));
  }

  @inline
  set(state: i32, value: v128): void {
    v128.store(changetype<usize>(this) + (usize(state) << 4), value);
  }
}

export function createStates(): States {
  return changetype<States>(heap.alloc(offsetof<States>()));
}

/** The forward pass records each day on a tape of these, which the backward pass reads in reverse. */
@unmanaged
export class Day {
  // The states and the scores are each laid out as `States`, and `keepLanes` clears all that follows the states.
  mu: v128;
  lambda: v128;
  nu: v128;
  eta: v128;
  scoreMu: v128;
  scoreLambda: v128;
  scoreNu: v128;
  scoreEta: v128;
  y: v128;
  g: v128;
  delta: v128;
  inverseDelta: v128;
  // These are ℓ_yy, ℓ_yν, ℓ_yη, ℓ_νν and ℓ_ηη.
  hessianYY: v128;
  hessianYNu: v128;
  hessianYEta: v128;
  hessianNuNu: v128;
  hessianEtaEta: v128;

  @inline
  get states(): States {
    return changetype<States>(this);
  }

  @inline
  get scores(): States {
    return changetype<States>(changetype<usize>(this) + offsetof<Day>("scoreMu"));
  }

  /** Returns the record that lies `days` further along the same tape. */
  @inline
  after(days: i32): Day {
    return changetype<Day>(changetype<usize>(this) + days * offsetof<Day>());
  }

  /** The caller multiplies s² over the days, so that Σ ln s costs a single log. */
  @inline
  get sSquared(): v128 {
    return mulAdd(this.y, this.y, tabled(ONE_TWO, 0));
  }

  /**
   * Records the scores and second derivatives at r = μ + `residual`, with α = a/δ; `tanh` and `sech` are those of η.
   * Returns ln K₁(x) + ζ + ay tanh η, and leaves the other terms of ℓ to the caller.
   */
  @inline
  observe(residual: v128, alpha: v128, a: v128, tanh: v128, sech: v128): v128 {
    const one = tabled(ONE_TWO, 0);
    const two = tabled(ONE_TWO, 1);
    // Tomorrow's states wait for the Bessel terms, so nothing before those divides, and little follows them.
    const ay = mul(alpha, residual);
    const xSquared = mulAdd(a, a, square(ay));
    const inverseA = div(one, a);
    const y = mul(ay, inverseA);
    const overSSquared = div(square(a), xSquared);
    const delta = div(a, alpha);
    const besselOfFirst = inline.always(besselTerms(first(xSquared)));
    const besselOfSecond = inline.always(besselTerms(second(xSquared)));
    const xR = firsts(besselOfFirst, besselOfSecond);

    const aTanh = mul(a, tanh);
    const zeta = mul(a, sech);
    const exponent = mulAdd(ay, tanh, zeta); // ζ + ay tanh η
    const yOverSSquared = mul(y, overSSquared);
    const gWithoutBessel = sub(aTanh, add(yOverSSquared, yOverSSquared));
    const g = sub(gWithoutBessel, mul(yOverSSquared, xR));
    const etaFactor = sub(mul(y, sech), tanh); // y sech η − tanh η
    const scoreLambdaWithoutBessel = sub(f64x2.neg(one), mul(y, gWithoutBessel));
    this.scoreMu = mul(f64x2.neg(delta), g);
    this.scoreLambda = mulAdd(mul(y, yOverSSquared), xR, scoreLambdaWithoutBessel);
    this.scoreNu = sub(exponent, xR);
    this.scoreEta = mul(zeta, etaFactor);

    const twoPlusXR = add(xR, two);
    const d = sub(mul(xR, twoPlusXR), xSquared);
    const yWeight = mul(twoPlusXR, overSSquared); // (2 + xR)/s²
    const yWeightDecline = sub(add(yWeight, yWeight), mul(d, overSSquared)); // (2(2 + xR) − D)/s²
    this.y = y;
    this.g = g;
    this.delta = delta;
    this.inverseDelta = mul(alpha, inverseA);
    this.hessianYY = sub(mul(mul(y, yOverSSquared), yWeightDecline), yWeight);
    this.hessianYNu = sub(aTanh, mul(yOverSSquared, d));
    this.hessianYEta = mul(zeta, sech);
    this.hessianNuNu = sub(exponent, d);
    this.hessianEtaEta = mul(f64x2.neg(zeta), mulAdd(mul(two, tanh), etaFactor, one));

    const logK1 = sub(seconds(besselOfFirst, besselOfSecond), f64x2.sqrt(xSquared));
    return add(logK1, exponent);
  }

  /** A missing return adds no likelihood and no score, so outside the mask all derivatives become zero. */
  @inline
  keepLanes(isObserved: v128): void {
    for (let offset = offsetof<States>(); offset < offsetof<Day>(); offset += sizeof<v128>()) {
      const field = changetype<usize>(this) + offset;
      v128.store(field, v128.and(v128.load(field), isObserved));
    }
  }

  // The rest are the lines of the adjoint above, in its order.

  @inline
  adjointOfG(wMu: v128, wLambda: v128): v128 {
    return f64x2.neg(mulAdd(wMu, this.delta, mul(wLambda, this.y)));
  }

  @inline
  adjointOfY(wG: v128, wLambda: v128, wNu: v128, wEta: v128): v128 {
    const viaShapeScores = mulAdd(wNu, this.hessianYNu, mul(wEta, this.hessianYEta));
    return mulAdd(wG, this.hessianYY, sub(viaShapeScores, mul(wLambda, this.g)));
  }

  @inline
  byMu(wY: v128): v128 {
    return mul(f64x2.neg(this.inverseDelta), add(this.g, wY));
  }

  @inline
  byLambda(wMu: v128, wY: v128): v128 {
    const viaDensityAndDelta = mulAdd(wMu, this.scoreMu, this.scoreLambda);
    return sub(viaDensityAndDelta, mul(this.y, wY));
  }

  @inline
  byNu(wG: v128, wNu: v128, wEta: v128): v128 {
    const hessianNuEta = this.scoreEta;
    const viaDensityAndG = mulAdd(wG, this.hessianYNu, this.scoreNu);
    const viaShapeScores = mulAdd(wNu, this.hessianNuNu, mul(wEta, hessianNuEta));
    return add(viaDensityAndG, viaShapeScores);
  }

  @inline
  byEta(wG: v128, wNu: v128, wEta: v128): v128 {
    const hessianNuEta = this.scoreEta;
    const viaDensityAndG = mulAdd(wG, this.hessianYEta, this.scoreEta);
    const viaShapeScores = mulAdd(wNu, hessianNuEta, mul(wEta, this.hessianEtaEta));
    return add(viaDensityAndG, viaShapeScores);
  }
}

/** The tape has room for `days` days and the one after. */
export function createTape(days: i32): Day {
  return changetype<Day>(heap.alloc((days + 1) * offsetof<Day>()));
}
