// Which unit a column of returns can be in. `volatility` is always a yearly one, in the column's own unit.
import { grouped } from "../../format/numbers.js";
import type { Series, Unit } from "../series.js";
import type { Warning } from "../warning.js";
import { periodsPerYear, robustSize } from "./sizes.js";

/** A reading counts if it gives a yearly volatility between these fractions. */
const CALMEST = 0.01;
const WILDEST = 3;
/** A unit that was stated is doubted only this many times beyond those bounds. */
const SLACK = 3;

/** What a move of 100% is written as. */
export const WHOLE = { fraction: 1, percent: 100, "basis points": 10_000 } as const;

export type Reading = keyof typeof WHOLE;

export function yearlyVolatility(moves: Float64Array, periods: number): number {
  return robustSize(moves) * Math.sqrt(periods);
}

export function volatilityOf({ returns, dates, frequency }: Series): number {
  const stamps = frequency === "undated" ? undefined : Float64Array.from(dates, (date) => Date.parse(date));
  return yearlyVolatility(returns, periodsPerYear(stamps));
}

export function counts(reading: Reading, volatility: number): boolean {
  return volatility >= CALMEST * WHOLE[reading] && volatility <= WILDEST * WHOLE[reading];
}

/** The units that the values allow. Values too small for any reading are nearest to fractions. */
export function plausibleUnits(volatility: number): Unit[] {
  const units = (["fraction", "percent"] as const).filter((unit) => counts(unit, volatility));
  if (units.length > 0) return units;
  return [volatility > WILDEST ? "money" : "fraction"];
}

/** Whether no market's returns could be this large, read in this way. */
export function isFarTooWild(reading: Reading, volatility: number): boolean {
  return volatility > SLACK * WILDEST * WHOLE[reading];
}

function isFarTooCalm(reading: Reading, volatility: number): boolean {
  return volatility < (CALMEST * WHOLE[reading]) / SLACK;
}

function readAs(reading: Reading, volatility: number): string {
  const inPercent = Number(((100 * volatility) / WHOLE[reading]).toPrecision(2));
  return `${inPercent < 1000 ? inPercent : grouped(inPercent)}%`;
}

function bothReadings(volatility: number): string {
  return `yearly volatility is ${readAs("fraction", volatility)} if they are fractions and ${readAs("percent", volatility)} if they are in percent`;
}

export function ambiguousUnit(volatility: number): Warning {
  return {
    code: "AMBIGUOUS_UNIT",
    message:
      `The unit of the values is not known: their ${bothReadings(volatility)}. Results are in the values' own unit. ` +
      'Set unit: "percent", "fraction" or "money" (--unit) to settle it.',
  };
}

/** Doubts about fractions under a name that ends in percent. A peg or a cash fund is too calm to count. */
export function doubtsOnFractions(name: string, volatility: number): Warning[] {
  if (isFarTooCalm("percent", volatility)) return [];
  const message =
    `The values of ${name} are read as fractions, despite that name: their ${bothReadings(volatility)}. ` +
    'If the market is that calm, set unit: "percent", and otherwise "fraction" (--unit).';
  return [{ code: "IMPLAUSIBLE_UNIT", message }];
}

/** Doubts about a unit that the user stated. */
export function doubtsOnUnit(unit: Unit, volatility: number): Warning[] {
  if (unit === "money") return [];
  if (!(unit === "percent" && isFarTooCalm(unit, volatility)) && !isFarTooWild(unit, volatility)) return [];
  const message =
    `The unit is given as ${unit}, which makes the yearly volatility ${readAs(unit, volatility)}. ` +
    `If that is wrong, set unit: "${plausibleUnits(volatility)[0]}" (--unit).`;
  return [{ code: "IMPLAUSIBLE_UNIT", message }];
}
