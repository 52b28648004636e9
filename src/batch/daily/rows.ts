// The daily job's output for programs: a row for each instrument, side and level.

import { type Cell, csvLines } from "../../format/csv.js";
import { isQuote, type MarketEntry } from "../../present/market.js";
import { FORECAST_COLUMNS, forecastCells } from "../forecast-cells.js";

/** Those up to `warnings` are in a batch's summary too, with the same meaning and in the same order. */
const COLUMNS = [
  ...FORECAST_COLUMNS,
  "notes",
  "error",
  "window",
  "warning_codes",
  "warnings",
  "frequency",
  "error_code",
  "note_messages",
];

/** The text in pieces, so that a whole market's is never in memory. */
export function* marketCsv(entries: Iterable<MarketEntry>, horizon = 1): Iterable<string> {
  yield csvLines([COLUMNS]);
  for (const entry of entries)
    yield csvLines(csvRows(entry, horizon).map((row) => COLUMNS.map((column) => row[column])));
}

function csvRows(entry: MarketEntry, horizon: number): Record<string, Cell>[] {
  const { instrument } = entry;
  if (!isQuote(entry)) return [{ instrument, error: entry.error.message, error_code: entry.error.code }];
  const { forecasts, unit, frequency, notes } = entry;
  // The first note only says what was read, so it is not counted.
  const own = { instrument, horizon, frequency, notes: notes.length - 1, note_messages: notes.join(" ") };
  return forecasts.map((risk) => Object.assign(forecastCells(risk, unit, frequency), own));
}

/** One array of rows, in pieces. */
export function* marketJson(entries: Iterable<MarketEntry>): Iterable<string> {
  let comma = "";
  yield "[";
  for (const entry of entries) {
    yield comma + JSON.stringify(jsonRows(entry)).slice(1, -1);
    comma = ",";
  }
  yield "]\n";
}

function jsonRows(entry: MarketEntry): object[] {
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
}
