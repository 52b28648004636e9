import { shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { counted, onLines } from "../format/counts.js";
import type { Holding } from "../series/holding.js";
import { currencyOf, DECIMAL_MARKS, type DecimalMark, isMissing, parseNumber } from "./cells/numbers.js";
import { sideOf } from "./cells/sides.js";
import { findHoldingColumns, type HoldingChoices, type HoldingColumns } from "./columns/holding-columns.js";
import { decimalMarkOf, scaleOf, weightsAsFractions } from "./holding-sizes.js";
import { type HoldingTable, noRows, readHoldingTable } from "./holding-table.js";
import { instrumentName } from "./instruments/group-rows.js";
import { isValue } from "./table/header.js";
import { columnLabel, type Row, roleLabel, type Table } from "./table/table.js";
import type { TableOptions } from "./table/table-options.js";
import { TOTAL } from "./table/text-table.js";

interface HoldingFileOptions extends Pick<TableOptions, "decimal"> {
  columns?: HoldingChoices;
}

/** In words. */
const LONGEST_NAME = 4;
const SUBTOTAL = /(?:^|\s)(?:sub-?)?totals?:?$|[小合总總]计$|[小合總]計$|汇总$/i;

/** Reads one holding a row. Whatever else the file has is named in a note. */
export async function readHoldings(
  input: Uint8Array | string,
  { columns: choices, decimal }: HoldingFileOptions = {},
): Promise<{ holdings: Holding[]; notes: string[] }> {
  const table = await readHoldingTable(input, choices);
  if (table.rows.length === 0) throw noRows();
  const columns = findHoldingColumns(table, choices);
  const chosenMark = decimal && DECIMAL_MARKS[decimal];
  const mark = chosenMark ?? decimalMarkOf(table.rows, columns, table.separator);
  const rows = rowsOfHoldings(table, columns, mark);
  if (rows.length === 0) throw noRows();
  checkAddable(rows, columns);

  const holdings = rows.map((row) => holdingOf(row, table, columns, mark));
  const used = columns.sizes.filter(([size]) => holdings.some((holding) => size in holding));
  for (const [size, column] of used) {
    const scale = scaleOf(table, size, column);
    for (const holding of holdings) if (holding[size] !== undefined) holding[size] *= scale;
  }
  weightsAsFractions(holdings, rows, table, columns);
  const { instrument, side } = columns;
  const multiplier = used.some(([size]) => size === "quantity") ? columns.multiplier : undefined;
  const sources = Object.entries({ instrument, ...Object.fromEntries(used), multiplier, side }).flatMap(
    ([role, column]) => (column === undefined ? [] : roleLabel(table, role, column)),
  );
  return {
    holdings,
    notes: [`Read ${counted(holdings.length, "holding")}: ${sources.join(", ")}.`, ...table.notes],
  };
}

/** Leaves out the footer, and the rows that only repeat what others hold. */
function rowsOfHoldings({ rows, notes }: HoldingTable, columns: HoldingColumns, mark: DecimalMark): Row[] {
  const nameIn = ({ cells }: Row): string => cells[columns.instrument];
  // A holding without a size must not pass for a footer. That is a sentence, or gives a subject and a colon.
  const isName = (name: string): boolean =>
    name !== "" && name.split(" ").length <= LONGEST_NAME && !/[:：]\s|[：。]|:$/.test(name);
  const hasSize = ({ cells }: Row): boolean => columns.sizes.some(([, column]) => isValue(cells[column]));
  const end = rows.findLastIndex((row) => hasSize(row) || isName(nameIn(row))) + 1;
  // Statements may list each position's lots under its summary.
  const levels = rows.find(({ cells }) => cells.some((cell) => /^summary$/i.test(cell)))?.cells;
  const level = levels?.findIndex((cell) => /^summary$/i.test(cell)) ?? -1;

  const kept: Row[] = [];
  const skipped = { total: [] as Row[], lots: [] as Row[], footer: rows.slice(end) };
  const sizeIn = ({ cells }: Row): number => parseNumber(cells[columns.sizes[0][1]], mark);
  let sum = 0;
  for (const row of rows.slice(0, end)) {
    const name = nameIn(row);
    // SUM is a ticker.
    const isNamedTotal = [row.cells[0], name].some((cell) => TOTAL.test(cell) && !/^[A-Z]{3}$/.test(cell));
    const isSum = kept.length > 1 && Math.abs(sizeIn(row) - sum) <= 1e-6 * Math.abs(sum);
    const isUnnamedTotal = name === "" && (isSum || row.cells.some((cell) => SUBTOTAL.test(cell)));
    if (isNamedTotal || isUnnamedTotal || (name.includes(" ") && SUBTOTAL.test(name)))
      skipped.total.push(row);
    else if (/^lot$/i.test(row.cells[level] ?? "")) skipped.lots.push(row);
    else {
      kept.push(row);
      sum += sizeIn(row) || 0;
    }
  }
  for (const [what, own] of [
    [skipped.total.length > 1 ? "the totals" : "the total", skipped.total],
    ["the lots, which their summaries hold", skipped.lots],
    ["the text below the table", skipped.footer],
  ] as const) {
    const isSaid = notes.some((note) => note.startsWith(`Skipped ${what}`));
    if (own.length > 0 && !isSaid) notes.push(`Skipped ${what} (${onLines(own.map(({ line }) => line))}).`);
  }
  return kept;
}

function holdingOf({ cells, line }: Row, table: Table, columns: HoldingColumns, mark: DecimalMark): Holding {
  const refuse = (column: number, wanted: string): never => {
    throw new TailriskError(
      "BAD_VALUE",
      `Line ${line} of the holdings has ${shown(cells[column])} in ${columnLabel(table, column)}. Give ${wanted}.`,
    );
  };
  const optional = <Value>(column: number | undefined, read: (column: number) => Value): Value | undefined =>
    column === undefined || isMissing(cells[column]) ? undefined : read(column);

  const instrument =
    instrumentName(cells[columns.instrument]) ||
    refuse(columns.instrument, "the instrument's name, or remove the row");
  const given = columns.sizes.filter(([, own]) => !isMissing(cells[own]));
  // Statements give a value of 0 to a future, and to a holding for which they have no price.
  const isZero = (place: number): boolean => parseNumber(cells[given[place][1]], mark) === 0;
  const lacksValue = given[1]?.[0] === "quantity" && isZero(0) && !isZero(1);
  const [size, column] = given[lacksValue ? 1 : 0] ?? [];
  if (size === undefined || column === undefined) {
    throw new TailriskError(
      "BAD_VALUE",
      `The holding ${shown(instrument)} has no value, quantity or weight. Give it one, or remove its row.`,
    );
  }
  let number = parseNumber(cells[column], mark);
  if (Number.isNaN(number) || (size !== "weight" && cells[column].includes("%")))
    refuse(column, `the ${size} of ${shown(instrument)} as a number`);
  if (size === "quantity")
    number *=
      optional(columns.multiplier, (own) => parseNumber(cells[own], mark) || refuse(own, "a number")) ?? 1;
  const side = optional(columns.side, (own) => sideOf(cells[own]) ?? refuse(own, "long or short"));
  if (side === "long" && number < 0) refuse(column, "a long holding a positive size");
  // Some brokers give a short holding's value without its sign, and only its quantity with one.
  const isShort = side === "short" || columns.sizes.some(([, own]) => parseNumber(cells[own], mark) < 0);
  const proxy = optional(columns.proxy, (own) => instrumentName(cells[own]));
  return { instrument, [size]: isShort ? -Math.abs(number) : number, ...(proxy && { proxy }) };
}

function checkAddable(rows: Row[], { currency, date, sizes }: HoldingColumns): void {
  const cellsIn = (column?: number): string[] => rows.map(({ cells }) => cells[column ?? -1] ?? "");
  const firstTwo = (cells: string[]): string | undefined => {
    const values = [...new Set(cells.filter((cell) => !isMissing(cell)))];
    return values.length > 1 ? values.slice(0, 2).map(shown).join(" and ") : undefined;
  };
  const currencies = firstTwo(cellsIn(currency)) ?? firstTwo(cellsIn(sizes[0][1]).map(currencyOf));
  if (currencies) {
    throw new TailriskError(
      "BAD_VALUE",
      `The holdings are in ${currencies}, and a portfolio has one currency. Convert the prices and the values, and name that one or none.`,
    );
  }
  const dates = firstTwo(cellsIn(date));
  if (!dates) return;
  throw new TailriskError(
    "BAD_VALUE",
    `The holdings are of several dates, ${dates}, which would be added up. Keep one date's rows; if they are lots that are all still held, remove that column.`,
  );
}
