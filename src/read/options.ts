import { checkChoice, checkInteger, checkKeys } from "../errors/checks.js";
import { BAR_OPTIONS, type BarOptions } from "../series/bars/from-bars.js";
import { checkDate, type Period } from "../series/between.js";
import { UNITS, type Unit } from "../series/series.js";
import { RETURN_TYPES, type ReturnKind } from "../series/simple-returns.js";
import { zoneClock } from "../series/time-zone.js";
import { ROLES } from "./cells/column-names.js";
import type { ColumnChoices } from "./columns/series-columns.js";
import { checkTableOptions, TABLE_OPTIONS, type TableOptions } from "./table/table-options.js";

export interface ReadOptions extends BarOptions, TableOptions, Period {
  /** Columns by name, or by number counted from 1: `{ close: "Last" }`, `{ return: 3 }`. The rest are found. */
  columns?: ColumnChoices;
  /** The unit of a file's returns and realized measures. Prices always give fractions. */
  unit?: Unit;
  /** Whether a file's returns are simple ones, which are converted. Default: by the column's name, else `log`. */
  returnType?: ReturnKind;
}

/** The reader applies `timeZone` itself, and only to stamps that name an instant. */
export const SAMPLING_OPTIONS = BAR_OPTIONS.filter((name) => name !== "timeZone");

export const READ_OPTIONS = [
  "columns",
  "unit",
  "returnType",
  "from",
  "to",
  ...TABLE_OPTIONS,
  ...BAR_OPTIONS,
] as const;

export function checkReadOptions(options: ReadOptions): void {
  checkKeys(options, READ_OPTIONS, "readSeries");
  const { columns, unit, returnType, from, to, timeZone } = options;
  if (unit !== undefined) checkChoice(unit, UNITS, "unit");
  if (returnType !== undefined) checkChoice(returnType, RETURN_TYPES, "returnType");
  if (from !== undefined) checkDate(from, "from");
  if (to !== undefined) checkDate(to, "to");
  checkTableOptions(options);
  if (timeZone !== undefined) zoneClock(timeZone);
  if (columns === undefined) return;
  for (const [role, choice] of Object.entries(checkKeys(columns, ROLES, "columns"))) {
    if (choice !== undefined && typeof choice !== "string") checkInteger(choice, `columns.${role}`, 1);
  }
}
