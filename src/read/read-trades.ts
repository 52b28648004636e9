import { checkKeys, shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { counted } from "../format/counts.js";
import type { Side } from "../series/series.js";
import type { Trade } from "../series/trade.js";
import { words } from "./cells/column-names.js";
import { numericStamps } from "./cells/numeric-stamps.js";
import { sideOf } from "./cells/sides.js";
import { dateOfStamp } from "./cells/stamps.js";
import {
  type ColumnChoice,
  chosenColumn,
  listColumns,
  namedColumn,
  numberColumns,
  sampleOf,
} from "./columns/lookup.js";
import { readValues } from "./columns/read-values.js";
import { findStampColumns } from "./columns/stamp-columns.js";
import { namedInstrumentColumn } from "./instruments/instrument-column.js";
import { oneInstrument } from "./instruments/one-instrument.js";
import { readTable } from "./table/read-table.js";
import { columnLabel, type Table } from "./table/table.js";
import { checkTableOptions, type TableOptions } from "./table/table-options.js";

const ROLES = ["date", "time", "side", "profit"] as const;

interface TradeFileOptions extends TableOptions {
  columns?: Partial<Record<(typeof ROLES)[number], ColumnChoice>>;
}

const ENTRY_NAMES = words(
  "entrydate opendate entrytime opentime entry opened 开仓日期 开仓时间 開倉日期 開倉時間",
);
const SIDE_NAMES = words("side direction buysell longshort 方向 买卖 买卖方向 多空 買賣 買賣方向");
const PROFIT_NAMES = words(
  "profitpercontract pnlpercontract 每手盈亏 单手盈亏 每口損益 profit pnl pl netprofit netpnl profitloss 盈亏 平仓盈亏 利润 收益 盈虧 損益",
);

/** Reads one trade a row, oldest first: the date it was opened, its side and its profit per contract. */
export async function readTrades(
  input: Uint8Array | string,
  options: TradeFileOptions = {},
): Promise<{ trades: Trade[]; notes: string[] }> {
  const { columns = {}, dateOrder, dateOrigin, decimal } = options;
  checkKeys(columns, ROLES, "The choice of trade columns");
  checkTableOptions(options);
  const whole = await readTable(input, options.encoding);
  const instrument = namedInstrumentColumn(whole);
  const table = instrument === undefined ? whole : oneInstrument(whole, instrument, options.instrument);
  const entry = namedColumn(table, ENTRY_NAMES, "date");
  const isDate =
    entry !== undefined &&
    (sampleOf(table, entry).some((cell) => /^\d{8}|\w[-/ 年]\w|\.\d+\./.test(cell)) ||
      // "Entry" alone may be a price, which can pass for an Excel date.
      (/date|time|日期|[时時][间間]/i.test(table.names[entry]) && numericStamps(sampleOf(table, entry))));
  const stamp = findStampColumns(table, {
    ...columns,
    date: columns.date ?? (isDate ? entry + 1 : undefined),
  });
  if (!stamp) throw lacks(table, "date");
  const side = findSide(table, columns.side);
  const others = numberColumns(table).filter((column) => ![stamp.date, stamp.time, side].includes(column));
  const profit = findProfit(table, columns.profit, others);

  const { stamps, lines, numbers } = readValues(table, {
    stamp,
    numbers: { profit },
    dateOrder,
    dateOrigin,
    decimal,
  });
  const times = stamps as Float64Array;
  const sides = readSides(table, side, lines);
  const trades = [...times.keys()]
    .sort((a, b) => times[a] - times[b])
    .map((i) => ({
      date: dateOfStamp(times[i]),
      side: sides[i],
      profit: (numbers.profit as Float64Array)[i],
    }));
  const unused = others.filter((column) => column !== profit);
  if (unused.length > 0) table.notes.push(`Did not use ${listColumns(table, unused)} of the trades.`);
  const summary = `Read ${counted(trades.length, "trade")}, ${trades[0].date} to ${trades.at(-1)?.date}: date from ${columnLabel(table, stamp.date)}, side from ${columnLabel(table, side)}, profit per contract from ${columnLabel(table, profit)}.`;
  return { trades, notes: [summary, ...table.notes] };
}

/** Without a known name, the one column that spells sides in words. */
function findSide(table: Table, choice?: ColumnChoice): number {
  if (choice !== undefined) return chosenColumn(table, choice, "side");
  const inWords = [...table.names.keys()].filter((column) =>
    sampleOf(table, column).some((cell) => !/\d/.test(cell) && sideOf(cell)),
  );
  const side = namedColumn(table, SIDE_NAMES, "side") ?? (inWords.length === 1 ? inWords[0] : undefined);
  if (side === undefined) throw lacks(table, "side");
  return side;
}

/** In a file without a header, the one column of numbers. */
function findProfit(table: Table, choice: ColumnChoice | undefined, numbers: number[]): number {
  if (choice !== undefined) return chosenColumn(table, choice, "profit");
  if (numbers.length === 1 && table.names[numbers[0]] === "") return numbers[0];
  const profit = namedColumn(table, PROFIT_NAMES, "profit");
  if (profit === undefined) throw lacks(table, "profit");
  return profit;
}

function readSides(table: Table, column: number, lines: Float64Array): Side[] {
  const sides: Side[] = [];
  table.forEachRow((cells, line) => {
    if (line !== lines[sides.length]) return true;
    const side = sideOf(cells[column]);
    if (side) return sides.push(side) < lines.length;
    throw new TailriskError(
      "BAD_VALUE",
      `Line ${line} of the trades has ${shown(cells[column])} in ${columnLabel(table, column)}. Give the side that opened the trade: long or buy, short or sell.`,
    );
  });
  return sides;
}

function lacks(table: Table, role: string): TailriskError {
  return new TailriskError(
    "BAD_FILE",
    `The trades have no clear ${role} column among ${listColumns(table)}. Name one ${role}, or choose it (--trade-columns ${role}=COLUMN).`,
  );
}
