import { Doubles, doubles } from "../../doubles";
import { Fourier, Spectrum } from "../../math/fourier";
import { addMultiple, rescale, sum } from "../../math/sums";
import { Region } from "../../optimize/objective";
import { Filter, FilterInput } from "../filter";
import { garchFilter } from "./family";
import { LEAST_OMEGA, MOST_PERSISTENCE, ownSlope, PathDay, Recursion } from "./recursion";
import { Residuals } from "./residuals";

const LAGS = 1000;

/** The coordinates of each start. Chinese indices have a second peak near d = 0.95 and β = 0.93. */
// biome-ignore format: a table
const STARTS: StaticArray<f64> = [
  0.03,  0.2,  0.45, 0.85,
  0.008, 0.01, 0.95, 0.97,
  0.2,   0.1,  0.2,  0.5,
  0.08,  0.35, 0.25, 0.9,
  0.8,   0.1,  0.02, 0.1,
];

@unmanaged
class FigarchPoint {
  omega: f64;
  phi: f64;
  d: f64;
  /** β as a share of its bound. */
  share: f64;

  get mostBeta(): f64 {
    return Math.min(this.d + this.phi, MOST_PERSISTENCE);
  }

  get beta(): f64 {
    return this.share * this.mostBeta;
  }
}

/**
 * hₜ = ω/(1 − β) + Σ λᵢε²ₜ₋ᵢ over 1,000 lags (Baillie, Bollerslev and Mikkelsen, 1996). From π₀ = λ₀ = −1,
 *
 *     πᵢ = πᵢ₋₁(i − 1 − d)/i        λᵢ = βλᵢ₋₁ + πᵢ − φπᵢ₋₁.
 *
 * With x = ε² − S, which is 0 before the window, hₜ = ω/(1 − β) + S Σ λᵢ + Σ λᵢxₜ₋ᵢ. The last sum is a convolution.
 */
class FigarchRecursion extends Recursion {
  private pis: Doubles = doubles(LAGS + 1);
  private lambdas: Doubles = doubles(LAGS + 1);
  private excesses: Doubles;
  /** The part of h that is the same on every day. */
  private level: f64 = 0;
  private meanSquare: f64 = 1;
  private fourier: Fourier;
  private ofWeights: Spectrum;
  private ofExcesses: Spectrum;
  private ofDirects: Spectrum;
  private directs: Doubles;

  constructor(capacity: i32) {
    super(capacity, 4, 4, STARTS.length / 4);
    const fourier = new Fourier(capacity + LAGS);
    this.fourier = fourier;
    this.ofWeights = fourier.spectrum();
    this.ofExcesses = fourier.spectrum();
    this.ofDirects = fourier.spectrum();
    this.excesses = doubles(capacity);
    this.directs = doubles(capacity);
    // Its peaks come and go even where the clustering is strong.
    this.fewestRestarts = 0.35;
    this.variationCount = 1;
  }

  bound(region: Region, offset: i32): void {
    region.bound(offset, LEAST_OMEGA, Infinity, 0.3);
    for (let i = offset + 1; i < offset + this.size; i++) region.bound(i, 0, 1, 0.2);
    region.capWeights[offset + 1] = 2;
    region.capWeights[offset + 2] = 1;
    region.cap = 1;
  }

  start(index: i32, point: Doubles): void {
    for (let i = 0; i < this.size; i++) point[i] = STARTS[4 * index + i];
  }

  /** The two commonest peaks lie along one ridge, at a moderate d and at a d near 1. */
  vary(_index: i32, point: Doubles): void {
    const p = changetype<FigarchPoint>(point);
    p.phi = p.d > 0.75 ? 0.08 : 0;
    p.d = p.d > 0.75 ? 0.55 : 0.92;
  }

  forward(point: Doubles, window: Residuals): f64 {
    const p = changetype<FigarchPoint>(point);
    const days = this.days;
    const beta = p.beta;
    let pi = -1.0;
    let lambda = -1.0;
    for (let i = 0; i <= LAGS; i++) {
      this.pis[i] = pi;
      this.lambdas[i] = lambda;
      const nextPi = pi * ((i - p.d) / (i + 1));
      lambda = beta * lambda + (nextPi - p.phi * pi);
      pi = nextPi;
    }
    const weights = this.lambdas.from(1);
    const residuals = this.loadResiduals(window);
    for (let t = 0; t < days; t++) this.excesses[t] = residuals[t] * residuals[t] - window.meanSquare;
    const fourier = this.fourier;
    fourier.resize(days + LAGS);
    fourier.transform(weights, LAGS, this.ofWeights);
    fourier.transform(this.excesses, days, this.ofExcesses);
    this.level = p.omega / (1 - beta) + window.meanSquare * sum(weights, LAGS);
    this.meanSquare = window.meanSquare;
    this.variances[0] = this.level;
    rescale(fourier.convolve(this.ofWeights, this.ofExcesses), days, 1, this.level, this.variances.from(1));
    return this.fillPrecisions();
  }

  /**
   * Let dₜ be the derivative of a day's own term in hₜ, sₜ that in εₜ, and D = Σ dₜ. For the log likelihood L,
   *
   *     ∂L/∂xₜ = Σ λᵢdₜ₊ᵢ        ∂L/∂εₜ = sₜ + 2εₜ ∂L/∂xₜ        ∂L/∂S = D Σ λᵢ − Σ ∂L/∂xₜ.
   *
   * The derivatives in λᵢ and πᵢ, through the later weights too, are
   *
   *     Λᵢ = DS + Σ dₜxₜ₋ᵢ + βΛᵢ₊₁        Πᵢ = Λᵢ − φΛᵢ₊₁ + Πᵢ₊₁(i − d)/(i + 1),
   *
   * so ∂L/∂ω = D/(1 − β), ∂L/∂β = Σ Λᵢλᵢ₋₁ + Dω/(1 − β)², ∂L/∂φ = −Σ Λᵢπᵢ₋₁ and ∂L/∂d = −Σ Πᵢπᵢ₋₁/i.
   */
  backward(point: Doubles, window: Residuals, gradient: Doubles): void {
    const p = changetype<FigarchPoint>(point);
    const days = this.days;
    const beta = p.beta;
    const residuals = this.shocks.residuals;
    const slopes = this.shocks.slopes;
    for (let t = 0; t < days; t++)
      this.directs[t] = ownSlope(residuals[t], slopes[t]) * this.shocks.precisions[t];
    const inLevel = sum(this.directs, days);
    this.fourier.transform(this.directs.from(1), days - 1, this.ofDirects);

    const inExcesses = this.fourier.correlate(this.ofDirects, this.ofWeights);
    for (let t = 0; t < days; t++) slopes[t] += 2 * residuals[t] * inExcesses[t];
    this.addMeanSquareSlopes(inLevel * sum(this.lambdas.from(1), LAGS) - sum(inExcesses, days));

    const inWeights = this.fourier.correlate(this.ofDirects, this.ofExcesses);
    let inLambda = 0.0;
    let inPi = 0.0;
    let inBeta = (inLevel * p.omega) / ((1 - beta) * (1 - beta));
    let inPhi = 0.0;
    let inD = 0.0;
    for (let i = LAGS; i > 0; i--) {
      const inNextLambda = inLambda;
      inLambda = inLevel * window.meanSquare + inWeights[i - 1] + beta * inNextLambda;
      inPi = inLambda - p.phi * inNextLambda + inPi * ((i - p.d) / (i + 1));
      inBeta += inLambda * this.lambdas[i - 1];
      inPhi -= inLambda * this.pis[i - 1];
      inD -= (inPi * this.pis[i - 1]) / i;
    }
    const throughBound = p.mostBeta < MOST_PERSISTENCE ? p.share * inBeta : 0;
    const g = changetype<FigarchPoint>(gradient);
    g.omega = inLevel / (1 - beta);
    g.phi = inPhi + throughBound;
    g.d = inD + throughBound;
    g.share = p.mostBeta * inBeta;
  }

  /** The paths share the part of the sum that lies in the window, and each remembers its own x. */
  stepPaths(_point: Doubles, paths: PathDay): void {
    const count = paths.count;
    const next = paths.day + 1;
    const excesses = paths.memory.from(paths.day * count);
    for (let i = 0; i < count; i++) excesses[i] = paths.residuals[i] * paths.residuals[i] - this.meanSquare;
    let shared = this.level;
    for (let lag = next + 1; lag <= min(LAGS, this.days + next); lag++)
      shared += this.lambdas[lag] * this.excesses[this.days + next - lag];
    paths.variances.fill(shared, count);
    for (let lag = 1; lag <= min(LAGS, next); lag++)
      addMultiple(paths.memory.from((next - lag) * count), count, this.lambdas[lag], paths.variances);
  }

  /** ω, φ, d, β. */
  toParameters(point: Doubles, parameters: Doubles): void {
    parameters.copy(point, this.size);
    parameters[0] *= this.unit * this.unit;
    parameters[3] = changetype<FigarchPoint>(point).beta;
  }
}

export function createFigarch(input: FilterInput): Filter {
  return garchFilter(input, new FigarchRecursion(input.days));
}
