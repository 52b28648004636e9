// Which columns of a table make a series.
import { MEASURE_NAMES } from "../../series/series.js";
import { ADJUSTED_CLOSE, NAMES, plainName, plainNames, type Role } from "../cells/column-names.js";
import type { Table } from "../table/table.js";
import { type ColumnChoice, chosenColumn, namedColumn, sampleOf } from "./lookup.js";
import { findStampColumns, type StampColumns } from "./stamp-columns.js";
import { type StampOptions, stampReader } from "./stamp-reader.js";
import { inferColumns } from "./unnamed-columns.js";

export type ColumnChoices = Partial<Record<Role, ColumnChoice>>;

/** `unadjusted` is the close that open, high and low go with, where `close` is an adjusted one. */
export type NumberRole = Exclude<Role, "instrument" | "date" | "time"> | "unadjusted";

export interface SeriesColumns {
  stamp?: StampColumns;
  numbers: Partial<Record<NumberRole, number>>;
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
  const byName = (role: Role): number | undefined =>
    namedColumn(table, NAMES[role] ?? [plainName(role)], role, taken);
  const take = (role: Exclude<NumberRole, "unadjusted">): boolean => {
    const choice = choices[role];
    const column = choice === undefined ? byName(role) : chosenColumn(table, choice, role);
    if (column !== undefined) numbers[role] = column;
    return column !== undefined;
  };

  // Names such as "count" and "range" mean a realized measure only beside rv.
  const measured = take("rv");
  for (const name of MEASURE_NAMES) if (measured || choices[name] !== undefined) take(name);

  if (choices.return !== undefined) take("return");
  else if (choices.close !== undefined) take("close");
  else if (!(measured && take("return"))) {
    const adjusted = namedColumn(table, ADJUSTED_CLOSE, "close", taken);
    if (adjusted !== undefined && sampleOf(table, adjusted).length > 0) numbers.close = adjusted;
    else if (!take("close") && !take("return") && !measured) {
      const stamps = (): number[] =>
        stamp ? table.sample.map(stampReader({ ...table, notes: [] }, stamp, options)) : [];
      Object.assign(numbers, inferColumns(table, taken, stamps));
    }
  }
  if (numbers.close === undefined) return { stamp, numbers };

  const plainClose = choices.close === undefined ? byName("close") : undefined;
  const closeName = plainNames(table.names)[numbers.close];
  const adjusted = ADJUSTED_CLOSE.includes(closeName);
  if (adjusted && plainClose !== undefined) numbers.unadjusted = plainClose;
  // The file's open, high and low may belong to another price than the one chosen.
  const belong = adjusted ? plainClose !== undefined : NAMES.close?.includes(closeName);
  for (const role of ["open", "high", "low"] as const) if (belong || choices[role] !== undefined) take(role);
  return { stamp, numbers };
}
