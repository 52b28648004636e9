// The daily job's output for programs: a row for each instrument, side and level.

import { type Cell, csv } from "../../format/csv.js";
import { isQuote, type MarketEntry } from "../../present/market.js";
import { forecastCells } from "../forecast-cells.js";

/** Those up to `warnings` are in a batch's summary too, with the same meaning and in the same order. */
const COLUMNS = [
  "instrument",
  "model",
  "horizon",
  "side",
  "level",
  "date",
  "var",
  "es",
  "unit",
  "var_amount",
  "es_amount",
  "status",
  "notes",
  "error",
  "window",
  "warning_codes",
  "warnings",
  "frequency",
  "error_code",
  "note_messages",
];

export function marketCsv(entries: readonly MarketEntry[], horizon = 1): string {
  const rows = entries.flatMap((entry): Record<string, Cell>[] => {
    const { instrument } = entry;
    if (!isQuote(entry)) return [{ instrument, error: entry.error.message, error_code: entry.error.code }];
    const { forecasts, unit, frequency, notes } = entry;
    // The first note only says what was read, so it is not counted.
    const own = { instrument, horizon, frequency, notes: notes.length - 1, note_messages: notes.join(" ") };
    return forecasts.map((risk) => ({ ...forecastCells(risk, unit, frequency), ...own }));
  });
  return csv(
    COLUMNS,
    rows.map((row) => COLUMNS.map((column) => row[column])),
  );
}

export function marketRows(entries: readonly MarketEntry[]): object[] {
  return entries.flatMap((entry): object[] => {
    const { instrument } = entry;
    if (!isQuote(entry)) return [{ instrument, status: "error", error: entry.error }];
    const { forecasts, unit, frequency, notes } = entry;
    return forecasts.map((risk) => ({
      instrument,
      ...risk,
      unit: unit === "unknown" ? null : unit,
      frequency,
      notes,
    }));
  });
}
