import { checkChoice, checkKeys, checkLevel } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { counted } from "../format/counts.js";
import { grouped } from "../format/numbers.js";
import type { ForecastPath, Roll } from "../rolling/results.js";
import { SIDES, type Side, UNITS, type Unit } from "../series/series.js";
import type { Trade } from "../series/trade.js";
import { type Performance, performanceOf } from "./performance.js";
import { checkPositive, positionSize, RULE_KEYS, type SizingRule } from "./position-size.js";
import { checkSizable, inFractions } from "./positions.js";
import { averageLossOf, checkTrades } from "./trades.js";

export interface SizingOptions extends Omit<SizingRule, "averageLoss"> {
  /** That of the series which was rolled: `series.unit`. */
  unit: Unit;
  /** Default: that of the losing trades. */
  averageLoss?: number;
  /** Default: the roll's first. */
  level?: number;
  /** The fixed position. Default allowedLoss / averageLoss. */
  fixedContracts?: number;
}

/** `expectedShortfall` is a fraction, whatever the series' unit. */
export type SizedTrade = Trade & { expectedShortfall: number; contracts: number };

export interface SizingOutcome {
  /** Of each trade, and so of each point on the equity curves. */
  dates: string[];
  fixed: Performance;
  scaled: Performance;
}

export interface SizingComparison {
  settings: SizingRule & { model: string; level: number; fixedContracts: number };
  /** Oldest first. */
  trades: SizedTrade[];
  /** Trades without a forecast. They count for neither position. */
  unsized: (Trade & { reason: string })[];
  overall: SizingOutcome;
  /** Absent for a side without trades. */
  long?: SizingOutcome;
  short?: SizingOutcome;
  notes: string[];
}

/** Replays trades with a fixed position, and with one sized by the ES forecast for each trade's date and side. */
export function compareSizing(
  trades: readonly Trade[],
  roll: Roll,
  options: SizingOptions,
): SizingComparison {
  checkKeys(options, [...RULE_KEYS, "unit", "level", "fixedContracts"], "compareSizing");
  const all = checkTrades(trades);
  checkRoll(roll);
  const unit = checkChoice(options.unit, UNITS, "unit (the series' own)");
  checkSizable({ unit });
  const level = checkLevel(options.level ?? roll.forecasts[0].level);
  const { allowedLoss, riskCoefficient, averageLoss = averageLossOf(all) } = options;
  const rule = { allowedLoss, riskCoefficient, averageLoss };
  const usual = positionSize({ ...rule, expectedShortfall: riskCoefficient });
  const fixedContracts = checkPositive(options.fixedContracts ?? usual, "fixedContracts");

  const days = new Map(roll.dates.map((date, day) => [date, day]));
  const sized: SizedTrade[] = [];
  const unsized: SizingComparison["unsized"] = [];
  for (const trade of all) {
    const path = pathOf(roll, trade.side, level);
    const day = days.get(trade.date);
    if (day === undefined) unsized.push({ ...trade, reason: whyAbsent(trade.date, roll) });
    else if (path.status[day] === "failed")
      unsized.push({ ...trade, reason: "on a day whose forecast failed" });
    else if (inFractions(path.expectedShortfall[day], unit) >= 1)
      unsized.push({ ...trade, reason: "on a day whose ES is 100% or more" });
    else {
      const expectedShortfall = inFractions(path.expectedShortfall[day], unit);
      sized.push({ ...trade, expectedShortfall, contracts: positionSize({ ...rule, expectedShortfall }) });
    }
  }
  if (sized.length === 0) {
    throw new TailriskError(
      "TOO_LITTLE_DATA",
      `No trade has a forecast: ${reasonsOf(unsized)}. The forecasts run from ${roll.dates[0]} to ${roll.dates.at(-1)}. Give prices that cover the trades and a window before them, or shorten the window.`,
    );
  }

  const notes: string[] = [];
  if (options.averageLoss === undefined) {
    notes.push(
      `Took the average loss per contract, ${grouped(averageLoss, 2)}, from the losing trades; averageLoss (--average-loss) sets another.`,
    );
  }
  if (unsized.length > 0) {
    notes.push(
      `Left ${grouped(unsized.length)} of ${counted(all.length, "trade")} out of both positions, for want of a forecast: ${reasonsOf(unsized)}.`,
    );
  }
  if (roll.inSample)
    notes.push("The ES is in sample: it has seen the future, and flatters the scaled position.");
  const bySide = SIDES.map((side) => [side, sized.filter((trade) => trade.side === side)] as const)
    .filter(([, own]) => own.length > 0)
    .map(([side, own]) => [side, outcomeOf(own, fixedContracts)]);
  return {
    settings: { model: roll.model, level, ...rule, fixedContracts },
    trades: sized,
    unsized,
    overall: outcomeOf(sized, fixedContracts),
    ...(Object.fromEntries(bySide) as Partial<Record<Side, SizingOutcome>>),
    notes,
  };
}

function checkRoll(roll: Roll): void {
  if (Array.isArray(roll?.dates) && roll.forecasts?.length > 0) return;
  throw new TailriskError("BAD_VALUE", "The second argument is not a roll. Pass what roll() returns.");
}

function pathOf({ forecasts }: Roll, side: Side, level: number): ForecastPath {
  const path = forecasts.find((candidate) => candidate.side === side && candidate.level === level);
  if (path) return path;
  throw new TailriskError(
    "BAD_OPTION",
    `The roll has no ${side} forecasts at level ${level}. Roll with sides: ["long", "short"] and levels: [${level}].`,
  );
}

function whyAbsent(date: string, { dates }: Roll): string {
  if (date < dates[0]) return "before the first forecast";
  return date > dates[dates.length - 1] ? "after the last forecast" : "on a day that the series lacks";
}

function reasonsOf(unsized: SizingComparison["unsized"]): string {
  return [...new Set(unsized.map(({ reason }) => reason))]
    .map((reason) => {
      const own = unsized.filter((trade) => trade.reason === reason);
      return `${grouped(own.length)} ${reason} (first on ${own[0].date})`;
    })
    .join(", ");
}

function outcomeOf(trades: SizedTrade[], fixedContracts: number): SizingOutcome {
  const profits = trades.map(({ profit }) => profit);
  const scaled = trades.map(({ contracts }) => contracts);
  return {
    dates: trades.map(({ date }) => date),
    fixed: performanceOf(profits, Array(trades.length).fill(fixedContracts)),
    scaled: performanceOf(profits, scaled),
  };
}
