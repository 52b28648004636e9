// The forecasts of many instruments, in one table.
import { counted } from "../format/counts.js";
import { grouped, inUnit, isShare, levelLabel, MISSING, type ShownUnit } from "../format/numbers.js";
import { type Frequency, periodName, periods } from "../format/periods.js";
import type { TextTable } from "../format/table.js";
import type { Forecast } from "../rolling/results.js";
import { fewNotes, type Remarks, underNames } from "./by-instrument.js";
import { unitCaption } from "./units.js";
import { isWarned, warningLines } from "./warnings.js";

/** One instrument's forecasts, with what a reader needs to know of its series. */
export interface Quote {
  instrument: string;
  forecasts: Forecast[];
  unit: ShownUnit;
  frequency: Frequency;
  /** The first says what was read; the others, what was guessed, dropped or passed over. */
  notes: string[];
}

export type MarketEntry = Quote | { instrument: string; error: { code: string; message: string } };

export function isQuote(entry: MarketEntry): entry is Quote {
  return "forecasts" in entry;
}

/** The date, the period and the unit each get a column where the instruments differ in them. */
export function marketTable(entries: readonly MarketEntry[], horizon = 1): TextTable {
  const quotes = entries.filter(isQuote);
  const columns = columnsOf(quotes, horizon);
  const header = ["instrument", ...columns.map(({ name }) => name), "status"];
  return {
    title: titleOf(entries.length, quotes, horizon),
    header,
    textColumns: [...header.keys()].filter((column) => !columns[column - 1]?.isNumber),
    rows: entries.flatMap((entry) =>
      isQuote(entry)
        ? entry.forecasts.map((risk) => [
            entry.instrument,
            ...columns.map(({ cell }) => cell(risk, entry)),
            statusOf(risk),
          ])
        : [[entry.instrument, ...columns.map(() => MISSING), "error"]],
    ),
    caption: quotes.some(({ unit }) => isShare(unit))
      ? "VaR and ES in percent are losses in log return."
      : undefined,
    warnings: underNames(
      entries.map((entry) => [entry.instrument, remarksOn(entry)]),
      Infinity,
    ),
  };
}

interface Column {
  name: string;
  cell(risk: Forecast, quote: Quote): string;
  isNumber?: boolean;
  isLeftOut?: boolean;
}

function columnsOf(quotes: readonly Quote[], horizon: number): Column[] {
  const hasNoAmounts = !quotes[0]?.forecasts[0].amounts;
  const amount = (name: string, key: "valueAtRisk" | "expectedShortfall"): Column => ({
    name,
    cell: ({ amounts }) => grouped(amounts?.[key] ?? NaN, 2),
    isNumber: true,
    isLeftOut: hasNoAmounts,
  });
  const columns: Column[] = [
    {
      name: "date",
      cell: dateOf,
      isLeftOut: distinct(quotes, (quote) => dateOf(quote.forecasts[0], quote)).length < 2,
    },
    {
      name: "over",
      cell: (_, { frequency }) => periods(horizon, frequency),
      isLeftOut: distinct(quotes, ({ frequency }) => periodName(frequency)).length < 2,
    },
    { name: "side", cell: ({ side }) => side },
    { name: "level", cell: ({ level }) => levelLabel(level), isNumber: true },
    { name: "VaR", cell: ({ valueAtRisk }, { unit }) => inUnit(valueAtRisk, unit), isNumber: true },
    {
      name: "ES",
      cell: ({ expectedShortfall }, { unit }) => inUnit(expectedShortfall, unit),
      isNumber: true,
    },
    {
      name: "unit",
      cell: (_, { unit }) => (isShare(unit) ? "percent" : unit),
      isLeftOut: quotes.every(({ unit }) => isShare(unit)),
    },
    amount("VaR amount", "valueAtRisk"),
    amount("ES amount", "expectedShortfall"),
  ];
  return columns.filter(({ isLeftOut }) => !isLeftOut);
}

/** It is short, so that a row and its status stay on one line. */
function statusOf(risk: Forecast): string {
  if (!isWarned(risk)) return risk.status;
  return risk.status === "ok" ? "warning" : `${risk.status}, warning`;
}

function dateOf({ date }: Forecast, { frequency }: Quote): string {
  return frequency === "undated" ? "undated" : date;
}

function distinct<Value>(quotes: readonly Quote[], of: (quote: Quote) => Value): Value[] {
  return [...new Set(quotes.map(of))];
}

function titleOf(count: number, quotes: readonly Quote[], horizon: number): string {
  const shared = (of: (quote: Quote) => string): string => {
    const values = distinct(quotes, of);
    return values.length === 1 ? values[0] : "";
  };
  const period = shared(({ frequency }) => periodName(frequency));
  const date = shared(({ forecasts, frequency }) => (frequency === "undated" ? "" : forecasts[0].date));
  return [
    counted(count, "instrument"),
    [period && `over ${counted(horizon, period)}`, date && `for ${date}`].filter(Boolean).join(", "),
    shared(({ forecasts }) => `from ${forecasts[0].model}`),
    windowsOf(quotes, period || "period"),
  ]
    .filter(Boolean)
    .join(", ");
}

function windowsOf(quotes: readonly Quote[], period: string): string {
  const windows = distinct(quotes, ({ forecasts }) => forecasts[0].window).sort((a, b) => a - b);
  if (windows.length === 0) return "";
  const [least, most] = [windows[0], windows[windows.length - 1]];
  const longest = counted(most, period);
  return least === most ? `on a window of ${longest}` : `on windows of ${grouped(least)} to ${longest}`;
}

function remarksOn(entry: MarketEntry): string[] {
  if (!isQuote(entry)) return [`Error (${entry.error.code}): ${entry.error.message}`];
  const { forecasts, frequency, unit } = entry;
  const onLargeLosses = isShare(unit) && unitCaption(forecasts, unit);
  return [...warningLines(forecasts, frequency), ...(onLargeLosses ? [onLargeLosses] : [])];
}

/** The first few notes under their instruments' names, and how to find the rest. */
export function marketNotes(entries: Iterable<MarketEntry>): string[] {
  return fewNotes(notesOf(entries), "The rows of --csv and --json have all of each instrument's notes.");
}

function* notesOf(entries: Iterable<MarketEntry>): Iterable<Remarks> {
  for (const entry of entries) if (isQuote(entry)) yield [entry.instrument, entry.notes.slice(1)];
}
