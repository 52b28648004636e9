import { Doubles, doubles } from "../../doubles";
import { add, both, first, firsts, lanes, mul, mulAdd, second, straddle, sub, total } from "../../math/lanes";
import { clamp } from "../../math/scalar";
import { Region } from "../../optimize/objective";
import { Filter, FilterInput } from "../filter";
import { garchFilter } from "./family";
import { MOST_PERSISTENCE, ownSlope, PathDay, Recursion } from "./recursion";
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

  set(alpha: f64, beta: f64, rho: f64, phi: f64, longRunVariance: f64): void {
    this.omega = longRunVariance * (1 - rho);
    this.alpha = alpha;
    this.phi = phi;
    this.restOfBeta = beta - phi;
    this.restOfRho = rho - alpha - beta;
  }
}

/**
 * The variance h is a slow component q and a fast one f (Engle and Lee, 1999):
 *
 *     qₜ₊₁ = ω + ρqₜ + φ(εₜ² − hₜ)        fₜ₊₁ = α(εₜ² − qₜ) + βfₜ.
 */
class CgarchRecursion extends Recursion {
  /** Each day's q and f, side by side. A pass holds them in the two lanes. */
  private components: Doubles;

  constructor(capacity: i32) {
    super(capacity, 5, 5, STARTS.length / 5);
    this.components = doubles(2 * (capacity + 1));
    this.variationCount = 3;
    this.multistart.maxBasins = 5;
  }

  bound(region: Region, offset: i32): void {
    this.boundPersistence(region, offset, 4);
  }

  start(index: i32, point: Doubles): void {
    const i = 5 * index;
    changetype<CgarchPoint>(point).set(STARTS[i], STARTS[i + 1], STARTS[i + 2], STARTS[i + 3], STARTS[i + 4]);
  }

  /** The peaks differ in how they share out the news: all to f, half to each, or half to an f that dies in a day. */
  vary(index: i32, point: Doubles): void {
    const p = changetype<CgarchPoint>(point);
    const news = Math.min(p.alpha + p.phi, 0.4);
    if (index === 0) p.set(news, clamp(p.alpha + p.beta, 0.5, 0.99) - news, MOST_PERSISTENCE, 0, 1.2);
    else if (index === 1) p.set(0.4 * news, 0.95 - 0.4 * news, 0.993, 0.5 * news, 1);
    else p.set(0.5 * news, 0.6 * news, 0.96, 0.6 * news, 1);
  }

  forward(point: Doubles, window: Residuals): f64 {
    const p = changetype<CgarchPoint>(point);
    const days = this.days;
    const residuals = this.loadResiduals(window);
    const variances = this.variances;
    const components = this.components;
    // With one component the model is GARCH, on a flat ridge. Near it, peaks rise that a warm search cannot see.
    this.fewestRestarts = p.alpha < 0.03 || p.restOfRho < 0.005 ? 1 : p.phi < 1e-9 ? 0.5 : 0.2;
    const intercepts = lanes(p.omega, 0);
    const weights = lanes(p.phi, p.alpha);
    const decays = lanes(p.rho - p.phi, p.beta);
    let parts = lanes(p.omega + p.rho * window.meanSquare, 0);
    for (let t = 0; t <= days; t++) {
      components.setPair(2 * t, parts);
      variances[t] = total(parts);
      const news = mulAdd(weights, both(residuals[t] * residuals[t]), intercepts);
      parts = sub(mulAdd(decays, parts, news), mul(weights, swapped(parts)));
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
    const components = this.components;
    const weights = lanes(p.phi, p.alpha);
    const decays = lanes(p.rho - p.phi, p.beta);
    let inParts = both(0);
    let inIntercepts = both(0);
    let inRhoAndBeta = both(0);
    let inWeights = both(0);
    for (let t = this.days - 1; t >= 0; t--) {
      const residual = residuals[t];
      const parts = components.pair(2 * t);
      const direct = both(ownSlope(residual, slopes[t]) * precisions[t]);
      const surprises = sub(both(residual * residual), firsts(both(variances[t]), parts));
      const throughNews = mul(weights, inParts);
      inIntercepts = add(inIntercepts, inParts);
      inRhoAndBeta = mulAdd(inParts, parts, inRhoAndBeta);
      inWeights = mulAdd(inParts, surprises, inWeights);
      slopes[t] += 2 * residual * total(throughNews);
      inParts = sub(mulAdd(decays, inParts, direct), swapped(throughNews));
    }
    const g = changetype<CgarchPoint>(gradient);
    g.omega = first(inIntercepts) + first(inParts);
    g.restOfRho = first(inRhoAndBeta) + first(inParts) * window.meanSquare;
    g.restOfBeta = second(inRhoAndBeta) + g.restOfRho;
    g.phi = first(inWeights) + g.restOfBeta;
    g.alpha = second(inWeights) + g.restOfRho;
    this.addMeanSquareSlopes(p.rho * first(inParts));
  }

  stepPaths(point: Doubles, paths: PathDay): void {
    const p = changetype<CgarchPoint>(point);
    const slowParts = paths.memory;
    if (paths.day === 0) slowParts.fill(this.components[2 * this.days], paths.count);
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

function swapped(pair: v128): v128 {
  return straddle(pair, pair);
}

export function createCgarch(input: FilterInput): Filter {
  return garchFilter(input, new CgarchRecursion(input.days));
}
