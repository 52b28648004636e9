// The names and both derivations are those of day.ts and score-likelihood.ts in assembly/models/nig.
import type { Evaluate } from "../probes/likelihood.js";
import { besselTable, rowOf, termAt } from "./bessel.js";

/** Each day takes this many places on the tape, with its fields at the offsets below. */
const STRIDE = 16;

enum Field {
  Mu,
  Lambda,
  Nu,
  Eta,
  ScoreMu,
  ScoreLambda,
  ScoreNu,
  ScoreEta,
  Y,
  G,
  Delta,
  HessianYY,
  HessianYNu,
  HessianYEta,
  HessianNuNu,
  HessianEtaEta,
}

/** Returns the negative log likelihood of `nig-dcs` and its gradient. Each state has m, −ln(1 − B) and C. */
export function nigTwin(rawReturns: Float64Array): Evaluate {
  const days = rawReturns.length;
  const mean = rawReturns.reduce((sum, r) => sum + r, 0) / days;
  const unit = Math.sqrt(rawReturns.reduce((sum, r) => sum + (r - mean) ** 2, 0) / days);
  const returns = rawReturns.map((r) => r / unit);
  const table = besselTable();
  const tape = new Float64Array(days * STRIDE);
  const parameters = new Float64Array(12);
  return (point, gradient) => {
    for (let i = 0; i < 12; i++) parameters[i] = i % 3 === 1 ? -Math.expm1(-point[i]) : point[i];
    const logLikelihood = forward(parameters, returns, table, tape);
    backward(parameters, tape, gradient);
    return -logLikelihood;
  };
}

function forward(p: Float64Array, returns: Float64Array, table: Float64Array, tape: Float64Array): number {
  const muM = p[0];
  const muB = p[1];
  const muC = p[2];
  const lambdaM = p[3];
  const lambdaB = p[4];
  const lambdaC = p[5];
  const nuM = p[6];
  const nuB = p[7];
  const nuC = p[8];
  const etaM = p[9];
  const etaB = p[10];
  const etaC = p[11];
  let mu = muM;
  let lambda = lambdaM;
  let nu = nuM;
  let eta = etaM;
  let total = -returns.length * Math.log(Math.PI);
  let product = 1;
  for (let t = 0, at = 0; t < returns.length; t++, at += STRIDE) {
    const alpha = Math.exp(nu - lambda);
    const a = Math.exp(nu);
    const delta = a / alpha;
    const expEta = Math.exp(eta);
    const overDenominator = 1 / (expEta * expEta + 1);
    const tanh = (expEta * expEta - 1) * overDenominator;
    const sech = 2 * expEta * overDenominator;
    const ay = alpha * (returns[t] - mu);
    const y = ay / a;
    const sSquared = 1 + y * y;
    const overSSquared = 1 / sSquared;
    const xSquared = a * a + ay * ay;
    const row = rowOf(xSquared);
    const xR = termAt(table, row, 0, xSquared);
    const aTanh = a * tanh;
    const zeta = a * sech;
    const exponent = y * aTanh + zeta;
    const yOverSSquared = y * overSSquared;
    const g = aTanh - yOverSSquared * (2 + xR);
    const etaFactor = y * sech - tanh;
    const d = xR * (xR + 2) - xSquared;
    const yWeight = (xR + 2) * overSSquared;
    total += termAt(table, row, 1, xSquared) - Math.sqrt(xSquared) + exponent + nu - lambda;
    // One log serves many days.
    product *= sSquared;
    if (product > 1e200) {
      total -= 0.5 * Math.log(product);
      product = 1;
    }
    tape[at + Field.Mu] = mu;
    tape[at + Field.Lambda] = lambda;
    tape[at + Field.Nu] = nu;
    tape[at + Field.Eta] = eta;
    tape[at + Field.ScoreMu] = -delta * g;
    tape[at + Field.ScoreLambda] = -1 - y * g;
    tape[at + Field.ScoreNu] = exponent - xR;
    tape[at + Field.ScoreEta] = zeta * etaFactor;
    tape[at + Field.Y] = y;
    tape[at + Field.G] = g;
    tape[at + Field.Delta] = delta;
    tape[at + Field.HessianYY] = y * yOverSSquared * (2 * yWeight - d * overSSquared) - yWeight;
    tape[at + Field.HessianYNu] = aTanh - yOverSSquared * d;
    tape[at + Field.HessianYEta] = zeta * sech;
    tape[at + Field.HessianNuNu] = exponent - d;
    tape[at + Field.HessianEtaEta] = -zeta * (2 * tanh * etaFactor + 1);
    mu = muM + muB * (mu - muM) + muC * tape[at + Field.ScoreMu];
    lambda = lambdaM + lambdaB * (lambda - lambdaM) + lambdaC * tape[at + Field.ScoreLambda];
    nu = nuM + nuB * (nu - nuM) + nuC * tape[at + Field.ScoreNu];
    eta = etaM + etaB * (eta - etaM) + etaC * tape[at + Field.ScoreEta];
    if (!(Math.abs(lambda) < 20 && Math.abs(nu) < 12 && Math.abs(eta) < 6)) return Number.NEGATIVE_INFINITY;
  }
  return total - 0.5 * Math.log(product);
}

/** `sums` first gathers each state's Σ Aₜ₊₁, Σ Aₜ₊₁ fₜ and Σ Aₜ₊₁ sₜ, and then becomes the gradient. */
function backward(p: Float64Array, tape: Float64Array, sums: Float64Array): void {
  const muB = p[1];
  const muC = p[2];
  const lambdaB = p[4];
  const lambdaC = p[5];
  const nuB = p[7];
  const nuC = p[8];
  const etaB = p[10];
  const etaC = p[11];
  let muAdjoint = 0;
  let lambdaAdjoint = 0;
  let nuAdjoint = 0;
  let etaAdjoint = 0;
  sums.fill(0);
  for (let at = tape.length - STRIDE; at >= 0; at -= STRIDE) {
    accumulate(sums, 0, muAdjoint, tape[at + Field.Mu], tape[at + Field.ScoreMu]);
    accumulate(sums, 3, lambdaAdjoint, tape[at + Field.Lambda], tape[at + Field.ScoreLambda]);
    accumulate(sums, 6, nuAdjoint, tape[at + Field.Nu], tape[at + Field.ScoreNu]);
    accumulate(sums, 9, etaAdjoint, tape[at + Field.Eta], tape[at + Field.ScoreEta]);
    const wMu = muC * muAdjoint;
    const wLambda = lambdaC * lambdaAdjoint;
    const wNu = nuC * nuAdjoint;
    const wEta = etaC * etaAdjoint;
    const scoreEta = tape[at + Field.ScoreEta];
    const y = tape[at + Field.Y];
    const g = tape[at + Field.G];
    const delta = tape[at + Field.Delta];
    const wG = -(wMu * delta + wLambda * y);
    const wY =
      wG * tape[at + Field.HessianYY] +
      wNu * tape[at + Field.HessianYNu] +
      wEta * tape[at + Field.HessianYEta] -
      wLambda * g;
    muAdjoint = muB * muAdjoint - (g + wY) / delta;
    lambdaAdjoint =
      lambdaB * lambdaAdjoint + wMu * tape[at + Field.ScoreMu] + tape[at + Field.ScoreLambda] - y * wY;
    nuAdjoint =
      nuB * nuAdjoint +
      wG * tape[at + Field.HessianYNu] +
      tape[at + Field.ScoreNu] +
      wNu * tape[at + Field.HessianNuNu] +
      wEta * scoreEta;
    etaAdjoint =
      etaB * etaAdjoint +
      wG * tape[at + Field.HessianYEta] +
      scoreEta +
      wNu * scoreEta +
      wEta * tape[at + Field.HessianEtaEta];
  }
  const initialAdjoints = [muAdjoint, lambdaAdjoint, nuAdjoint, etaAdjoint];
  for (let i = 0; i < 12; i += 3) {
    const oneMinusB = 1 - p[i + 1];
    sums[i + 1] = -oneMinusB * (sums[i + 1] - p[i] * sums[i]);
    sums[i] = -(oneMinusB * sums[i] + initialAdjoints[i / 3]);
    sums[i + 2] = -sums[i + 2];
  }
}

function accumulate(sums: Float64Array, at: number, adjoint: number, state: number, score: number): void {
  sums[at] += adjoint;
  sums[at + 1] += adjoint * state;
  sums[at + 2] += adjoint * score;
}
