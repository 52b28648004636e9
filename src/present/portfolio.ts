// A book's risk, and where it comes from.
import { counted } from "../format/counts.js";
import { amount, fixed, grouped, levelLabel, MISSING } from "../format/numbers.js";
import { type Frequency, horizonLabel, periodAt, periodName, periods } from "../format/periods.js";
import type { TextTable } from "../format/table.js";
import type { HoldingRisk, Portfolio } from "../portfolio/types.js";
import { onWindow } from "./forecast.js";
import { isWarned, warningLines, withCaveats } from "./warnings.js";

export type Book = Omit<Portfolio, "series">;

/** A table has room for so many holdings. */
const MOST_SHOWN = 15;

/** All of a book's amounts have the same decimals, so that they can be compared at sight. */
export function moneyIn({ gross }: Book): (value: number) => string {
  return gross < 100
    ? amount
    : (value) => grouped(value, gross < 100_000 ? 2 : 0).replace(/^-(?=[0.]+$)/, "");
}

/** A part of the book's ES, in percent of it. */
export function shareOfShortfall({ forecasts: [{ expectedShortfall }] }: Book, part: number): string {
  const share = (100 * part) / expectedShortfall;
  return Number.isFinite(share) ? `${fixed(share, 1).replace("-0.0", "0.0")}%` : MISSING;
}

export function bookTable(book: Book, frequency: Frequency): TextTable {
  const { forecasts, horizon, gross, net, holdings } = book;
  const [first] = forecasts;
  const money = moneyIn(book);
  const span = horizon > 1 ? `For ${periods(horizon, frequency)} beginning` : "For";
  return {
    title: `${span} ${periodAt(first.date, frequency)}, from ${first.model}${onWindow(first, frequency)}`,
    header: ["level", "VaR", "ES", "ES / gross", "status"],
    textColumns: [4],
    rows: forecasts.map(({ level, valueAtRisk, expectedShortfall, status, warnings }) => [
      levelLabel(level),
      money(valueAtRisk),
      money(expectedShortfall),
      `${fixed((100 * expectedShortfall) / gross, 2)}%`,
      withCaveats(status, { warnings }),
    ]),
    caption: `The book has ${counted(holdings.length, "holding")}, worth ${money(gross)} gross and ${money(net)} net. All amounts are in its money.`,
    warnings: warningLines(forecasts, frequency),
  };
}

/** The holdings with the largest parts of ES, hedges included, from the largest part down; and all the others. */
export function largestParts(
  holdings: readonly HoldingRisk[],
  most = MOST_SHOWN,
): { shown: HoldingRisk[]; others: HoldingRisk[] } {
  const bySize = holdings.toSorted((a, b) => Math.abs(b.contribution) - Math.abs(a.contribution));
  const count = holdings.length > most + 1 ? most : holdings.length;
  return {
    shown: bySize.slice(0, count).sort((a, b) => b.contribution - a.contribution),
    others: bySize.slice(count),
  };
}

export function holdingsTable(book: Book, frequency: Frequency, most?: number): TextTable {
  const [{ level, expectedShortfall }] = book.forecasts;
  const money = moneyIn(book);
  const { shown, others } = largestParts(book.holdings, most);
  const sum = (holdings: readonly HoldingRisk[], key: "value" | "contribution" | "alone"): number =>
    holdings.reduce((total, holding) => total + holding[key], 0);
  const row = (name: string, holdings: readonly HoldingRisk[], without: string): string[] => [
    name,
    money(sum(holdings, "value")),
    money(sum(holdings, "contribution")),
    shareOfShortfall(book, sum(holdings, "contribution")),
    money(sum(holdings, "alone")),
    without,
  ];
  const flagged = (name: string, holdings: readonly HoldingRisk[]): string =>
    holdings.some(isWarned) ? `${name} (see warning)` : name;
  const apart = sum(book.holdings, "alone");
  const saved = apart - expectedShortfall;
  const effect = `Diversification ${saved < 0 ? "saves nothing" : `saves ${money(saved)}, or ${fixed((100 * saved) / apart, 0)}%`}: each by itself, the holdings' ES would add up to ${money(apart)}.`;
  return {
    title: `Where the ${horizonLabel(book.horizon, frequency)}${levelLabel(level)} ES of ${money(expectedShortfall)} comes from`,
    header: ["holding", "value", "part of ES", "share", "ES alone", "ES without it"],
    rows: [
      ...shown.map((holding) =>
        row(flagged(holding.instrument, [holding]), [holding], money(holding.without)),
      ),
      ...(others.length > 0 ? [row(flagged(counted(others.length, "other"), others), others, "")] : []),
    ],
    caption: book.holdings.length > 1 && Number.isFinite(saved) ? effect : undefined,
  };
}

export function worstDaysTable(book: Book, frequency: Frequency): TextTable {
  const { value, from, to } = book.stressedShortfall;
  const money = moneyIn(book);
  const period = periodName(frequency);
  return {
    title: `The worst ${period}s in history for these holdings`,
    header: ["date", "loss", "largest losers"],
    textColumns: [0, 2],
    rows: book.worstDays.map(({ date, loss, losers }) => [
      date,
      money(loss),
      losers.map((loser) => `${loser.instrument} ${money(loser.loss)}`).join("; "),
    ]),
    caption: `The stressed ES is ${money(value)}: the one-${period} ${levelLabel(book.forecasts[0].level)} ES of the worst stretch, ${from} to ${to}.`,
  };
}
