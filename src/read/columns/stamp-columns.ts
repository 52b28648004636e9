// Which columns of a table hold its dates and times.

import { DATE_NAME, isKnownName, plainName, TIME_NAME } from "../cells/column-names.js";
import { isNumber } from "../cells/numbers.js";
import { numericStamps, stampNumber } from "../cells/numeric-stamps.js";
import { isClock, isStamp } from "../cells/stamps.js";
import type { Table } from "../table/table.js";
import { type ColumnChoice, chosenColumn, columnsOf, isCounter, sampleOf } from "./lookup.js";

export interface StampColumns {
  date: number;
  time?: number;
}

/** Dates are known by their values, whatever their name; the name only decides between several. */
export function findStampColumns(
  table: Table,
  choices: { date?: ColumnChoice; time?: ColumnChoice } = {},
): StampColumns | undefined {
  const plain = table.names.map(plainName);
  const clocks = columnsOf(table, isClock);
  const date =
    choices.date === undefined ? findDate(table, plain, clocks) : chosenColumn(table, choices.date, "date");
  if (date === undefined) return undefined;
  if (choices.time !== undefined) return { date, time: chosenColumn(table, choices.time, "time") };
  const dates = sampleOf(table, date);
  if (dates.some((cell) => /\d:\d|^\d{9}/.test(cell) && !/[ T]0?0:00(:00)?$/.test(cell))) return { date };
  const named = plain.findIndex(
    (name, i) => i !== date && TIME_NAME.test(name) && sampleOf(table, i).length > 0,
  );
  if (named < 0) return { date, time: clocks[0] ?? bareClock(table, date) };
  // Some files repeat the date in their column of times.
  const times = sampleOf(table, named);
  const whole = times.every(isStamp) || times.every((cell) => /^\d{10}/.test(cell));
  if (!whole) return { date, time: named };
  return { date: choices.date === undefined ? named : date };
}

function findDate(table: Table, plain: string[], clocks: number[]): number | undefined {
  const columns = [...plain.keys()];
  const distinct = (column: number): number => new Set(sampleOf(table, column)).size;
  const named = columns.filter(
    (column) => DATE_NAME.test(plain[column]) && !clocks.includes(column) && !isCounter(table, column),
  );
  const textDates = columnsOf(table, isStamp);
  // A column that never changes, such as an expiry, is not the rows' date if another does change.
  const moving = textDates.filter((column) => distinct(column) > 1);
  const candidates = moving.length > 0 ? moving : textDates;
  return (
    candidates.find((column) => named.includes(column)) ??
    candidates[0] ??
    named.find((column) => numericStamps(sampleOf(table, column))) ??
    unnamedNumericDate(table) ??
    // A column with a date's name or shape is taken though it does not parse, so that the error names its cell.
    named[0] ??
    columnsOf(table, (cell) => /\d\D+\d/.test(cell) && /^\d|\d$/.test(cell) && !isNumber(cell)).find(
      (column) => distinct(column) > table.sample.length / 2 && !/id$/.test(plain[column]),
    )
  );
}

/** Numbers that run one way through likely years. Milliseconds go first: trade numbers can pass for seconds. */
function unnamedNumericDate(table: Table): number | undefined {
  const found = table.names.flatMap((name, column) => {
    const cells = sampleOf(table, column);
    const mayBe = table.names.length > 1 && (name === "" || (column === 0 && !isKnownName(name)));
    const stamps = mayBe ? numericStamps(cells) : undefined;
    if (!stamps?.isLikely) return [];
    if (!stamps.isEpoch && column > 1) return [];
    const steps = cells.slice(1).map((cell, i) => Math.sign(stampNumber(cell) - stampNumber(cells[i])));
    const moves = steps.filter((step) => step !== 0);
    const oneWay = Math.abs(moves.reduce((sum, step) => sum + step, 0)) > 0.9 * moves.length;
    return oneWay ? [{ column, subsecond: stamps.isEpoch && stampNumber(cells[0]) > 1e11 }] : [];
  });
  return (found.find(({ subsecond }) => subsecond) ?? found[0])?.column;
}

/** An unnamed 093500 or 0935 right after dates that repeat. */
function bareClock(table: Table, date: number): number | undefined {
  if (table.names[date + 1] !== "") return undefined;
  const cells = sampleOf(table, date + 1);
  const stamps = new Set(table.sample.map((row) => `${row[date]} ${row[date + 1]}`));
  const repeats = new Set(sampleOf(table, date)).size < stamps.size / 2;
  const fits = cells.every((cell) => /^(?:[01]?\d|2[0-4])[0-5]\d(?:00)?$/.test(cell));
  return repeats && fits ? date + 1 : undefined;
}
