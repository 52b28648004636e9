// The gradient of GARCH's log likelihood L = Σ (ln f(εₜ/√hₜ) − ½ ln hₜ), in one pass backwards.
//
// The law gives each day's slope sₜ = ∂ln f/∂εₜ. The day's own term then has the derivative −½dₜ in hₜ, with
//
//     dₜ = (1 + εₜsₜ)/hₜ.
//
// Since hₜ₊₁ = ω + αₜεₜ² + βhₜ, the derivative of L in hₜ, through that day and all later ones, is −½λₜ, with
//
//     λₜ = dₜ + βλₜ₊₁,        and λ = 0 after the window.
//
// The first variance is h₀ = ω + PS, where P is the persistence and S the mean of ε² over the n days. So
//
//     ∂L/∂ω = −½(Σ λₜ₊₁ + λ₀)              ∂L/∂β  = −½(Σ λₜ₊₁hₜ + λ₀S)
//     ∂L/∂α = −½(Σ λₜ₊₁εₜ² + λ₀S)          ∂L/∂εₜ = sₜ − αₜλₜ₊₁εₜ − λ₀Pεₜ/n.
//
// GJR splits ∂L/∂α: the weight of falls takes their days and half of λ₀S, and that of rises takes the rest.
import { Doubles } from "../../doubles";
import { HALF_LOG_TWO_PI } from "../../math/gamma";
import { add, both, first, mul, mulAdd, square, straddle, sub, total } from "../../math/lanes";
import { twoDaysBack } from "../../math/linear-recursion";
import { GarchPoint } from "./garch-point";
import { Recursion } from "./recursion";
import { Residuals } from "./residuals";

/**
 * Fills `gradient`. With `byDay` it takes αₜλₜ₊₁εₜ from each slope and returns ∂L/∂S; without, it returns
 * Σ ∂L/∂εₜ. `withNormalLaw` has it work out that law's slopes, −εₜ/hₜ, and fill `fromLaw`. Inline it, so that a
 * constant flag costs nothing.
 */
export function garchAdjoint(
  recursion: Recursion,
  variances: Doubles,
  window: Residuals,
  p: GarchPoint,
  gradient: GarchPoint,
  asymmetric: bool,
  byDay: bool,
  withNormalLaw: bool,
): f64 {
  const days = recursion.days;
  const residuals = recursion.shocks.residuals;
  const precisions = recursion.shocks.precisions;
  const slopes = recursion.shocks.slopes;
  // With these, the lane beside an odd last day has d = 0 and adds nothing.
  precisions[days] = 0;
  slopes[days] = 0;
  const gamma = p.fallWeight(asymmetric) - p.alphaUp;
  const beta = both(p.beta);
  const betaSquared = square(beta);
  const zero = both(0);
  let lambda = zero;
  let lastDirect = zero;
  let sumSlope = zero;
  let sumSquaredShock = zero;
  let sumLambda = zero;
  let sumLambdaVariance = zero;
  let sumLambdaResidual = zero;
  let sumLambdaFall = zero;
  let sumLambdaSquare = zero;
  let sumLambdaSquaredFall = zero;
  for (let t = (days - 1) & ~1; t >= 0; t -= 2) {
    const residual = residuals.pair(t);
    const precision = precisions.pair(t);
    // The normal law's slopes are summed with their sign turned, which saves a step.
    const slope = withNormalLaw ? mul(residual, precision) : slopes.pair(t);
    const direct = withNormalLaw
      ? sub(precision, square(slope))
      : mulAdd(mul(residual, slope), precision, precision);
    if (withNormalLaw) sumSquaredShock = mulAdd(slope, residual, sumSquaredShock);
    const current = twoDaysBack(lambda, lastDirect, direct, beta, betaSquared);
    const nextLambda = straddle(current, lambda);
    lambda = current;
    lastDirect = direct;
    const lambdaResidual = mul(nextLambda, residual);
    sumSlope = add(sumSlope, slope);
    sumLambda = add(sumLambda, nextLambda);
    sumLambdaVariance = mulAdd(nextLambda, variances.pair(t), sumLambdaVariance);
    sumLambdaResidual = add(sumLambdaResidual, lambdaResidual);
    sumLambdaSquare = mulAdd(lambdaResidual, residual, sumLambdaSquare);
    if (byDay) {
      const alpha = add(both(p.alphaUp), v128.and(both(gamma), f64x2.lt(residual, zero)));
      slopes.setPair(t, sub(slope, mul(alpha, lambdaResidual)));
    }
    // `continue` also keeps this loop from being rotated, which would cost GJR a register.
    if (!asymmetric) continue;
    const lambdaFall = v128.and(lambdaResidual, f64x2.lt(residual, zero));
    sumLambdaFall = add(sumLambdaFall, lambdaFall);
    sumLambdaSquaredFall = mulAdd(lambdaFall, residual, sumLambdaSquaredFall);
  }
  if (withNormalLaw) {
    recursion.fromLaw = -0.5 * total(sumSquaredShock) - HALF_LOG_TWO_PI * days;
    sumSlope = f64x2.neg(sumSlope);
  }
  const firstLambda = first(lambda);
  const lambdaMeanSquare = firstLambda * window.meanSquare;
  gradient.omega = -0.5 * (total(sumLambda) + firstLambda);
  gradient.beta = -0.5 * (total(sumLambdaVariance) + lambdaMeanSquare);
  gradient.alphaUp = -0.5 * (total(sumLambdaSquare) + lambdaMeanSquare);
  if (asymmetric) {
    gradient.alphaDown = -0.5 * (total(sumLambdaSquaredFall) + 0.5 * lambdaMeanSquare);
    gradient.alphaUp -= gradient.alphaDown;
  }
  const lambdaPersistence = firstLambda * p.persistence(asymmetric);
  const throughNews = p.alphaUp * total(sumLambdaResidual) + gamma * total(sumLambdaFall);
  const throughStart = lambdaPersistence * window.mean;
  return byDay ? -0.5 * lambdaPersistence : total(sumSlope) - (throughNews + throughStart);
}
