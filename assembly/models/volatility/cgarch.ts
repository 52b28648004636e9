import { Doubles, doubles } from "../../doubles";
import { Region } from "../../optimize/objective";
import { Filter, FilterInput } from "../filter";
import { garchFilter } from "./family";
import { LEAST_OMEGA, MOST_PERSISTENCE, ownSlope, PathDay, Recursion } from "./recursion";
import { Residuals } from "./residuals";

/** α, β, ρ, φ and the long-run variance of each start. With φ = 0, q only drifts from S towards that variance. */
// biome-ignore format: a table
const STARTS: StaticArray<f64> = [
  0.06, 0.86, 0.995, 0.03, 1,
  0.08, 0.3,  0.98,  0.07, 1,
  0.08, 0.88, 0.998, 0,    0.2,
  0.08, 0.88, 0.998, 0,    2,
  0.01, 0.95, 0.995, 0.04, 1,
  0.12, 0.6,  0.99,  0.01, 1,
  0.02, 0.05, 0.95,  0.04, 1,
];

/** The bounds α ≥ 0, 0 ≤ φ ≤ β and α + β ≤ ρ say that ρ is a sum of four parts, none of them negative. */
@unmanaged
class CgarchPoint {
  omega: f64;
  alpha: f64;
  phi: f64;
  /** β − φ, and ρ − α − β. */
  restOfBeta: f64;
  restOfRho: f64;

  get beta(): f64 {
    return this.phi + this.restOfBeta;
  }

  get rho(): f64 {
    return this.alpha + this.beta + this.restOfRho;
  }
}

/**
 * The variance h is a slow component q and a fast one f (Engle and Lee, 1999):
 *
 *     qₜ₊₁ = ω + ρqₜ + φ(εₜ² − hₜ)        fₜ₊₁ = α(εₜ² − qₜ) + βfₜ.
 */
class CgarchRecursion extends Recursion {
  private slowParts: Doubles;

  constructor(capacity: i32) {
    super(capacity, 5, 5, STARTS.length / 5);
    this.slowParts = doubles(capacity + 1);
  }

  bound(region: Region, offset: i32): void {
    region.bound(offset, LEAST_OMEGA, Infinity, 0.3);
    for (let i = offset + 1; i < offset + this.size; i++) {
      region.bound(i, 0, 1, 0.2);
      region.capWeights[i] = 1;
    }
    region.cap = MOST_PERSISTENCE;
  }

  start(index: i32, point: Doubles): void {
    const p = changetype<CgarchPoint>(point);
    const row = 5 * index;
    p.alpha = STARTS[row];
    p.phi = STARTS[row + 3];
    p.restOfBeta = STARTS[row + 1] - p.phi;
    p.restOfRho = STARTS[row + 2] - p.alpha - p.beta;
    p.omega = STARTS[row + 4] * (1 - p.rho);
  }

  forward(point: Doubles, window: Residuals): f64 {
    const p = changetype<CgarchPoint>(point);
    const days = this.days;
    const residuals = this.loadResiduals(window);
    const variances = this.variances;
    const slowParts = this.slowParts;
    const beta = p.beta;
    const slowDecay = p.rho - p.phi;
    let slow = p.omega + p.rho * window.meanSquare;
    let fast = 0.0;
    for (let t = 0; t <= days; t++) {
      slowParts[t] = slow;
      variances[t] = slow + fast;
      const squared = residuals[t] * residuals[t];
      const nextSlow = p.omega + p.phi * (squared - fast) + slowDecay * slow;
      fast = p.alpha * (squared - slow) + beta * fast;
      slow = nextSlow;
    }
    return this.fillPrecisions();
  }

  /**
   * Let dₜ be the derivative of a day's own term in hₜ, and sₜ that in εₜ. The derivatives of the log likelihood L in
   * qₜ and fₜ are 0 after the window, and before that
   *
   *     Qₜ = dₜ + (ρ − φ)Qₜ₊₁ − αFₜ₊₁        Fₜ = dₜ − φQₜ₊₁ + βFₜ₊₁.
   *
   * Since q₀ = ω + ρS and f₀ = 0,
   *
   *     ∂L/∂ω = Σ Qₜ₊₁ + Q₀             ∂L/∂ρ = Σ Qₜ₊₁qₜ + Q₀S        ∂L/∂φ = Σ Qₜ₊₁(εₜ² − hₜ)        ∂L/∂S = ρQ₀
   *     ∂L/∂α = Σ Fₜ₊₁(εₜ² − qₜ)        ∂L/∂β = Σ Fₜ₊₁fₜ              ∂L/∂εₜ = sₜ + 2εₜ(φQₜ₊₁ + αFₜ₊₁).
   */
  backward(point: Doubles, window: Residuals, gradient: Doubles): void {
    const p = changetype<CgarchPoint>(point);
    const residuals = this.shocks.residuals;
    const precisions = this.shocks.precisions;
    const slopes = this.shocks.slopes;
    const variances = this.variances;
    const slowParts = this.slowParts;
    const beta = p.beta;
    const slowDecay = p.rho - p.phi;
    let inSlow = 0.0;
    let inFast = 0.0;
    let inOmega = 0.0;
    let inRho = 0.0;
    let inPhi = 0.0;
    let inAlpha = 0.0;
    let inBeta = 0.0;
    for (let t = this.days - 1; t >= 0; t--) {
      const residual = residuals[t];
      const squared = residual * residual;
      const slow = slowParts[t];
      const direct = ownSlope(residual, slopes[t]) * precisions[t];
      const throughSlow = p.phi * inSlow;
      const throughFast = p.alpha * inFast;
      inOmega += inSlow;
      inRho += inSlow * slow;
      inPhi += inSlow * (squared - variances[t]);
      inAlpha += inFast * (squared - slow);
      inBeta += inFast * (variances[t] - slow);
      slopes[t] += 2 * residual * (throughSlow + throughFast);
      inSlow = direct + slowDecay * inSlow - throughFast;
      inFast = direct + beta * inFast - throughSlow;
    }
    const g = changetype<CgarchPoint>(gradient);
    g.omega = inOmega + inSlow;
    g.restOfRho = inRho + inSlow * window.meanSquare;
    g.restOfBeta = inBeta + g.restOfRho;
    g.phi = inPhi + g.restOfBeta;
    g.alpha = inAlpha + g.restOfRho;
    this.addMeanSquareSlopes(p.rho * inSlow);
  }

  stepPaths(point: Doubles, paths: PathDay): void {
    const p = changetype<CgarchPoint>(point);
    const slowParts = paths.memory;
    if (paths.day === 0) slowParts.fill(this.slowParts[this.days], paths.count);
    for (let i = 0; i < paths.count; i++) {
      const squared = paths.residuals[i] * paths.residuals[i];
      const h = paths.variances[i];
      const slow = slowParts[i];
      slowParts[i] = p.omega + p.rho * slow + p.phi * (squared - h);
      paths.variances[i] = slowParts[i] + p.alpha * (squared - slow) + p.beta * (h - slow);
    }
  }

  /** ω, α, β, ρ, φ. */
  toParameters(point: Doubles, parameters: Doubles): void {
    const p = changetype<CgarchPoint>(point);
    parameters[0] = p.omega * this.unit * this.unit;
    parameters[1] = p.alpha;
    parameters[2] = p.beta;
    parameters[3] = p.rho;
    parameters[4] = p.phi;
  }
}

export function createCgarch(input: FilterInput): Filter {
  return garchFilter(input, new CgarchRecursion(input.days));
}
