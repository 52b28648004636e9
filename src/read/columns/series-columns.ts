// Which columns of a table make a series.
import { MEASURE_NAMES } from "../../series/series.js";
import {
  ADJUSTED_CLOSE,
  ADJUSTMENT_FACTOR,
  NAMES,
  PREVIOUS_CLOSE,
  plainName,
  plainNames,
  type Role,
} from "../cells/column-names.js";
import { isLogPrice } from "../cells/value-names.js";
import type { Table } from "../table/table.js";
import { type ColumnChoice, chosenColumn, namedColumn, sampleOf } from "./lookup.js";
import { findStampColumns, type StampColumns } from "./stamp-columns.js";
import { type StampOptions, stampReader } from "./stamp-reader.js";
import { changeColumn, inferColumns } from "./unnamed-columns.js";

export type ColumnChoices = Partial<Record<Role, ColumnChoice>>;

/**
 * `unadjusted` is the close that open, high and low go with, where `close` is an adjusted one. `previous` is
 * the exchange's previous close, and `factor` the vendor's adjustment factor. `price` is a close beside the
 * returns, which shows their unit.
 */
export const HELPER_ROLES = ["unadjusted", "previous", "factor", "price"] as const;

type HelperRole = (typeof HELPER_ROLES)[number];

export type NumberRole = Exclude<Role, "instrument" | "date" | "time"> | HelperRole;

export interface SeriesColumns {
  stamp?: StampColumns;
  numbers: Partial<Record<NumberRole, number>>;
  instrument?: number;
  /** Whether the values showed which column to take, and for what. */
  inferred: boolean;
}

export function findSeriesColumns(
  table: Table,
  choices: ColumnChoices,
  options: StampOptions,
  instrument?: number,
): SeriesColumns {
  const stamp = findStampColumns(table, choices);
  const taken = [stamp?.date, stamp?.time, instrument];
  const numbers: SeriesColumns["numbers"] = {};
  // A close that was chosen in a wide table takes no column of another instrument.
  const own = { ...table, names: table.names.map((name, i) => (table.fields?.[i] === "" ? "" : name)) };
  const byName = (role: Role): number | undefined =>
    namedColumn(own, NAMES[role] ?? [plainName(role)], role, taken);
  const take = (role: Exclude<NumberRole, HelperRole>): boolean => {
    const choice = choices[role];
    const column = choice === undefined ? byName(role) : chosenColumn(table, choice, role);
    if (column !== undefined) numbers[role] = column;
    return column !== undefined;
  };

  const plain = plainNames(table.names);
  const takeAt = (role: NumberRole, column: number | undefined): boolean => {
    if (column === undefined || column < 0) return false;
    numbers[role] = column;
    return true;
  };
  let inferred = false;

  // Names such as "count" and "range" mean a realized measure only beside rv.
  const measured = take("rv");
  for (const name of MEASURE_NAMES) if (measured || choices[name] !== undefined) take(name);

  if (choices.return !== undefined) take("return");
  else if (choices.close !== undefined) take("close");
  else if (!(measured && take("return"))) {
    const adjusted = namedColumn(table, ADJUSTED_CLOSE, "close", taken);
    if (adjusted !== undefined && sampleOf(table, adjusted).length > 0) numbers.close = adjusted;
    else if (!take("close") && !take("return") && !takeAt("close", table.names.findIndex(isLogPrice))) {
      const stamps = (): number[] =>
        stamp ? table.sample.map(stampReader({ ...table, notes: [] }, stamp, options)) : [];
      if (measured) takeAt("return", changeColumn(table, taken));
      else Object.assign(numbers, inferColumns(table, taken, stamps));
      inferred = !measured;
    }
  }
  const found = { stamp, numbers, instrument, inferred };
  if (numbers.close === undefined) {
    const priceNames = numbers.return === undefined ? [] : [...ADJUSTED_CLOSE, ...(NAMES.close ?? [])];
    const prices = priceNames.map((name) => plain.indexOf(name));
    takeAt(
      "price",
      prices.find((column) => column >= 0 && column !== numbers.return),
    );
    return found;
  }

  const plainClose = choices.close === undefined ? byName("close") : undefined;
  const closeName = plain[numbers.close];
  const adjusted = ADJUSTED_CLOSE.includes(closeName);
  if (adjusted && plainClose !== undefined) numbers.unadjusted = plainClose;
  // The file's open, high and low may belong to another price than the one chosen.
  const belong = adjusted ? plainClose !== undefined : NAMES.close?.includes(closeName);
  for (const role of ["open", "high", "low"] as const) if (belong || choices[role] !== undefined) take(role);

  const fields = table.fields ? plainNames(table.fields) : plain;
  if (adjusted || ADJUSTED_CLOSE.includes(fields[numbers.close])) return found;
  const named = (pattern: RegExp): number => fields.findIndex((field) => pattern.test(field));
  if (NAMES.close?.includes(fields[numbers.close])) takeAt("previous", named(PREVIOUS_CLOSE));
  if (named(ADJUSTMENT_FACTOR) !== numbers.close) takeAt("factor", named(ADJUSTMENT_FACTOR));
  return found;
}
