// A date such as 01/02/03 fits several orders of year, month and day. The rest of its column decides.
import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { DAY, weekdayOf } from "../../series/calendar.js";
import { DATE_ORDERS, type DateOrder, parseStamp } from "../cells/stamps.js";
import { columnLabel, type Table } from "../table/table.js";
import { sampleOf } from "./lookup.js";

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
  const isAmbiguous = (cell: string): boolean =>
    /^\d\d?\D/.test(cell) && readings(cell, DATE_ORDERS).length > 0;
  const settled = (example: string, order: DateOrder): DateOrder => {
    table.notes.push(`Read dates such as ${shown(example)} as ${ORDER_WORDS[order]}.`);
    return order;
  };
  const sample = sampleOf(table, column);
  const roc = sample.find((cell) => ROC_YEAR.test(cell));
  if (roc !== undefined) return settled(roc, "roc");
  const example = sample.find(isAmbiguous);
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
  // The path decides only between year first and year last. It cannot tell day from month, since the
  // first days of twelve months are as plausible as twelve days in January.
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

/**
 * The calendars that two-digit years may be in: Taiwan's year 99 is 2010. A year of 100 or more proves
 * Taiwan's. Under a header in traditional Chinese, the calendar with fewer rows on Sundays is taken.
 */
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
