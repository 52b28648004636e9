// The recursion xₜ₊₁ = βxₜ + uₜ can take two days a step, as xₜ₊₁ = β²xₜ₋₁ + βuₜ₋₁ + uₜ in each lane. Only
// one product and one sum then wait for the step before. To begin at x₀, start both `x` and `lastNews` as (0,
// x₀).
import { mulAdd, straddle } from "./lanes";

/** Takes (xₜ₋₁, xₜ) and the news (uₜ, uₜ₊₁), and returns (xₜ₊₁, xₜ₊₂). */
export function twoDaysOn(x: v128, lastNews: v128, news: v128, beta: v128, betaSquared: v128): v128 {
  return mulAdd(betaSquared, x, mulAdd(beta, straddle(lastNews, news), news));
}

/**
 * The adjoint of xₜ follows λₜ = βλₜ₊₁ + dₜ, where dₜ is the direct derivative of day t's term in xₜ. This
 * takes (λₜ₊₂, λₜ₊₃) and (dₜ, dₜ₊₁), and returns (λₜ, λₜ₊₁). `lambda` and `lastDirect` start as zeros.
 */
export function twoDaysBack(
  lambda: v128,
  lastDirect: v128,
  direct: v128,
  beta: v128,
  betaSquared: v128,
): v128 {
  return mulAdd(betaSquared, lambda, mulAdd(beta, straddle(direct, lastDirect), direct));
}
