import { looksLikePercent } from "../../series/percent.js";
import type { Unit } from "../../series/series.js";
import { columnLabel, type Table } from "../table/table.js";
import { sampleOf } from "./lookup.js";

/** The unit of a column of returns or volatilities: by a percent sign, else by its name, else by its size. */
export function guessUnit(table: Table, column: number, moves: Float64Array): Unit {
  const marked = sampleOf(table, column).some((cell) => cell.endsWith("%"));
  const named = /%|pct|percent/i.test(table.names[column]) && !/pct_change/.test(table.names[column]);
  const unit = marked || named || looksLikePercent(moves) ? "percent" : "fraction";
  const evidence = marked ? "its percent signs" : named ? "its name" : "the size of its values";
  table.notes.push(
    `Took the unit of ${columnLabel(table, column)} to be ${unit}, by ${evidence}; the option unit overrides that.`,
  );
  return unit;
}
