// What one cell leaves open, the whole column settles: the order of a date's parts, and the decimal mark.
import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { DAY, weekdayOf } from "../../series/calendar.js";
import { numberColumns, sampleOf } from "../columns/columns.js";
import { columnLabel, type Table } from "../table/table.js";
import { type DecimalMark, isNumber, provenMark } from "./numbers.js";
import { DATE_ORDERS, type DateOrder, parseStamp } from "./stamps.js";

const ORDER_WORDS = {
  ymd: "year, month, day",
  dmy: "day, month, year",
  mdy: "month, day, year",
  roc: "year, month, day, in Taiwan's years from 1912",
};

const ROC_YEAR = /^[01]\d\d[-/.年]/;
const SUNDAY = 6;

export function settleDateOrder(table: Table, column: number): DateOrder {
  const readings = (cell: string, orders: readonly DateOrder[]): number[] =>
    orders.map((order) => parseStamp(cell, order)).filter((stamp) => !Number.isNaN(stamp));
  const isOpen = (cell: string): boolean => /^\d\d?\D/.test(cell) && readings(cell, DATE_ORDERS).length > 0;
  const settled = (example: string, order: DateOrder): DateOrder => {
    table.notes.push(`Read dates such as ${shown(example)} as ${ORDER_WORDS[order]}.`);
    return order;
  };
  const sample = sampleOf(table, column);
  const roc = sample.find((cell) => ROC_YEAR.test(cell));
  if (roc !== undefined) return settled(roc, "roc");
  const example = sample.find(isOpen);
  if (example === undefined) return "ymd";
  if (/^\w+\W*\p{L}{3,}\W*\d{4}/u.test(example)) return "dmy";

  let orders: DateOrder[] = [...DATE_ORDERS];
  // A wrong order scatters the dates, so the path through them is far longer than under the right one.
  const path = { ymd: 0, dmy: 0, mdy: 0, roc: 0 };
  let previous = "";
  table.forEachRow((cells) => {
    const cell = cells[column];
    const possible = orders.filter((order) => !Number.isNaN(parseStamp(cell, order)));
    if (possible.length === 0) return true;
    orders = possible;
    for (const order of orders)
      path[order] += Math.abs(parseStamp(cell, order) - parseStamp(previous, order)) || 0;
    previous = cell;
    return orders.length > 1;
  });
  if (/^\w+\W*\p{L}{3}/u.test(example))
    orders = orders.filter((order) => order !== "mdy" || !orders.includes("dmy"));
  // Only between year first and year last: twelve month starts and twelve days in January are both plausible.
  if (orders.length === 2 && orders[0] === "ymd") {
    if (path.ymd > 20 * path[orders[1]]) orders.shift();
    else if (path[orders[1]] > 20 * path.ymd) orders.pop();
  }
  if (example.includes("年")) orders = ["ymd"];
  if (orders.join() === "ymd") orders = calendarsOf(table, column);
  if (orders.length > 1) {
    throw new TailriskError(
      "AMBIGUOUS_INPUT",
      `The dates in ${columnLabel(table, column)}, such as ${shown(example)}, can be read in more than one order. Set the option dateOrder (--date-order) to ${orders.join(" or ")}.`,
    );
  }
  return settled(example, orders[0]);
}

/** In Taiwan the year 99 is 2010. A year 100 shows that; in traditional Chinese, so do trading days on Sundays. */
function calendarsOf(table: Table, column: number): DateOrder[] {
  const sundays = { ymd: 0, roc: 0 };
  let reaches100 = false;
  table.forEachRow((cells) => {
    for (const order of ["ymd", "roc"] as const)
      if (weekdayOf(Math.floor(parseStamp(cells[column], order) / DAY)) === SUNDAY) sundays[order]++;
    reaches100 = ROC_YEAR.test(cells[column]);
    return !reaches100;
  });
  if (reaches100) return ["roc"];
  if (!/[盤價數]/.test(table.names.join())) return ["ymd"];
  if (sundays.ymd === sundays.roc) return ["ymd", "roc"];
  return sundays.ymd < sundays.roc ? ["ymd"] : ["roc"];
}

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
