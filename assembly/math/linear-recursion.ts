// The recursion xₜ₊₁ = βxₜ + uₜ can take two days a step, as xₜ₊₁ = β²xₜ₋₁ + βuₜ₋₁ + uₜ in each lane. Only
// one product and one sum then wait for the step before. To begin at x₀, start both `x` and `lastNews` as (0,
// x₀).
import { Doubles } from "../doubles";
import { add, both, lanes, mulAdd, second, square, straddle } from "./lanes";

/** Takes (xₜ₋₁, xₜ) and the news (uₜ, uₜ₊₁), and returns (xₜ₊₁, xₜ₊₂). */
export function twoDaysOn(x: v128, lastNews: v128, news: v128, beta: v128, betaSquared: v128): v128 {
  return mulAdd(betaSquared, x, twoDaysOfNews(lastNews, news, beta));
}

/** Returns what the news of two days adds to each lane: (βuₜ₋₁ + uₜ, βuₜ + uₜ₊₁). */
export function twoDaysOfNews(lastNews: v128, news: v128, beta: v128): v128 {
  return mulAdd(beta, straddle(lastNews, news), news);
}

/**
 * As `twoDaysOn`, but from the pair before the last, and from the last two results of `twoDaysOfNews`. A step then
 * need not wait for the one before, which pays in a loop that does little else.
 */
export function fourDaysOn(
  before: v128,
  lastStep: v128,
  step: v128,
  betaSquared: v128,
  betaFourth: v128,
): v128 {
  return mulAdd(betaFourth, before, mulAdd(betaSquared, lastStep, step));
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

/** Fills x₀ = `opening` to x_count, where xₜ₊₁ = βxₜ + intercept + uₜ. */
export function runOn(
  opening: f64,
  intercept: f64,
  news: Doubles,
  beta: f64,
  count: i32,
  out: Doubles,
): void {
  const betas = both(beta);
  let ahead = lanes(0, opening);
  let lastNews = ahead;
  for (let t = 0; t < count; t += 2) {
    const current = add(news.pair(t), both(intercept));
    const next = twoDaysOn(ahead, lastNews, current, betas, square(betas));
    out.setPair(t, straddle(ahead, next));
    ahead = next;
    lastNews = current;
  }
  if (!(count & 1)) out[count] = second(ahead);
}

/** Turns each dₜ into λₜ = βλₜ₊₁ + dₜ, with λ_count = 0. */
export function runBack(values: Doubles, beta: f64, count: i32): void {
  const betas = both(beta);
  let lambda = both(0);
  let lastDirect = both(0);
  values[count] = 0;
  for (let t = (count - 1) & ~1; t >= 0; t -= 2) {
    const direct = values.pair(t);
    lambda = twoDaysBack(lambda, lastDirect, direct, betas, square(betas));
    values.setPair(t, lambda);
    lastDirect = direct;
  }
}
