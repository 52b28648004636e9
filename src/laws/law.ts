import { cdfOf, densityOf, drawsOf, logDensityOf, quantileOf, riskOf } from "../core/laws.js";
import { lossSign } from "../core/side.js";
import { checkChoice, checkInteger, checkKeys, checkLevel, checkNumber, shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { withJson } from "../format/json.js";
import { DEFAULT_SEED } from "../models/options.js";
import { SIDES, type Side } from "../series/series.js";
import { type LawName, type LawParameters, lawSpecOf } from "./parameters.js";

/** The law of a return. */
export interface Law {
  density(x: number): number;
  logDensity(x: number): number;
  /** P(X ≤ x). */
  cdf(x: number): number;
  /** The inverse of `cdf`: −Infinity at 0 and Infinity at 1. */
  quantile(p: number): number;
  /** As a loss, at a confidence such as 0.99. The side defaults to `long`. */
  valueAtRisk(level: number, side?: Side): number;
  /** The mean loss beyond `valueAtRisk`. */
  expectedShortfall(level: number, side?: Side): number;
  /** The same seed (default 1) gives the same draws on every machine. */
  sample(count: number, options?: { seed?: number }): Float64Array;
}

type LawArguments = {
  [Name in LawName]: Record<string, never> extends LawParameters[Name]
    ? [name: Name, parameters?: LawParameters[Name]]
    : [name: Name, parameters: LawParameters[Name]];
}[LawName];

const MOST_DRAWS = 10_000_000;

/** A law by name, as in `law("sstd", { skew: 0.9, shape: 6 })`. */
export function law(...[name, parameters = {}]: LawArguments): Law {
  const spec = lawSpecOf(name, parameters);
  const risk = (level: number, side: Side = "long"): [number, number] =>
    riskOf(spec, checkLevel(level), lossSign(checkChoice(side, SIDES, "side")));
  return {
    density: (x) => densityOf(spec, checkPoint(x)),
    logDensity: (x) => logDensityOf(spec, checkPoint(x)),
    cdf: (x) => cdfOf(spec, checkPoint(x)),
    quantile: (p) => quantileOf(spec, checkNumber(p, "The probability", 0, 1)),
    valueAtRisk: (level, side) => risk(level, side)[0],
    expectedShortfall: (level, side) => risk(level, side)[1],
    sample: (count, options = {}) => {
      const { seed = DEFAULT_SEED } = checkKeys(options, ["seed"], "sample");
      return withJson(
        drawsOf(spec, checkInteger(count, "count", 0, MOST_DRAWS), checkInteger(seed, "seed", 0)),
      );
    },
  };
}

function checkPoint(x: unknown): number {
  if (typeof x === "number" && !Number.isNaN(x)) return x;
  throw new TailriskError("BAD_VALUE", `x is ${shown(x)}. Give one number; it may be infinite.`);
}
