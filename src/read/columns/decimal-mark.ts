import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { type DecimalMark, isNumber, provenMark } from "../cells/numbers.js";
import type { Table } from "../table/table.js";
import { numberColumns, sampleOf } from "./lookup.js";

/** A cell such as 1,234 fits either decimal mark, so the rows are searched for one that fits only one. */
export function settleDecimalMark(table: Table, columns: readonly number[]): DecimalMark {
  let mark: DecimalMark | undefined;
  let withComma: string | undefined;
  let withPoint: string | undefined;
  const hundreds = new Set<number>();
  const pointed = new Set<number>();
  table.forEachRow((cells) => {
    for (const column of columns) {
      const cell = cells[column];
      mark ??= provenMark(cell);
      if (/^-?\d{3}$/.test(cell)) hundreds.add(column);
      else if (/[.,]/.test(cell) && isNumber(cell)) {
        if (cell.includes(",")) withComma ??= cell;
        else if (/^-?\d\./.test(cell)) pointed.add(column);
        if (pointed.has(column)) withPoint ??= cell;
      }
    }
    return mark === undefined;
  });
  // 1.002 beside 998 may well be a thousand and two.
  const unsettled =
    withComma ?? ([...pointed].some((column) => hundreds.has(column)) ? withPoint : undefined);
  if (mark === undefined && (withComma ?? withPoint) !== undefined) {
    const proven = new Set(
      numberColumns(table).flatMap((column) =>
        sampleOf(table, column).flatMap((cell) => provenMark(cell) ?? []),
      ),
    );
    if (proven.size === 1) [mark] = proven;
  }
  if (mark === undefined && unsettled !== undefined) {
    throw new TailriskError(
      "AMBIGUOUS_INPUT",
      `The ${withComma ? "comma" : "point"} in numbers such as ${shown(unsettled)} may mark decimals or thousands. Set the option decimal (--decimal) to point or comma.`,
    );
  }
  if (mark === ",") table.notes.push("Read commas in numbers as decimal marks.");
  return mark ?? ".";
}
