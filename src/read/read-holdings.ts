import { shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { counted, onLines } from "../format/counts.js";
import { type Holding, type HoldingSize, MOST_LEVERAGE } from "../series/holding.js";
import { type DecimalMark, isMissing, parseNumber, provenMark } from "./cells/numbers.js";
import { sideOf } from "./cells/sides.js";
import { statesPercent } from "./cells/value-names.js";
import {
  findHoldingColumns,
  type HoldingChoices,
  type HoldingColumns,
  knownNames,
} from "./columns/holding-columns.js";
import { instrumentName } from "./instruments/group-rows.js";
import { readTable } from "./table/read-table.js";
import { columnLabel, type Row, type Table } from "./table/table.js";
import type { TableOptions } from "./table/table-options.js";
import { TOTAL } from "./table/text-table.js";

export interface HoldingFileOptions extends Pick<TableOptions, "decimal"> {
  columns?: HoldingChoices;
}

/** In words. */
const LONGEST_NAME = 4;

/** Reads one holding a row. A row is left out only if it is a total, and then with a note. */
export async function readHoldings(
  input: Uint8Array | string,
  { columns: choices, decimal }: HoldingFileOptions = {},
): Promise<{ holdings: Holding[]; notes: string[] }> {
  const table = await readTable(input).catch((cause) => {
    if (!(cause instanceof TailriskError && /no rows of numbers|is empty/.test(cause.message))) throw cause;
    throw new TailriskError(
      "BAD_FILE",
      "The holdings have no rows. Give a header such as instrument,value and a row for each.",
      { cause },
    );
  });
  const named = { ...table, names: headerOf(table) };
  const columns = findHoldingColumns(named, choices);
  const all: Row[] = [];
  table.forEachRow((cells, line) => all.push({ cells, line }) > 0);
  refuseWordRows(named, columns.instrument);

  const isTotal = ({ cells }: Row): boolean =>
    [cells[0], cells[columns.instrument]].some((cell) => TOTAL.test(cell) && !/^[A-Z]{3}$/.test(cell));
  const [totals, rows] = [all.filter(isTotal), all.filter((row) => !isTotal(row))];
  if (totals.length > 0) table.notes.push(`Skipped the total (${onLines(totals.map(({ line }) => line))}).`);
  checkOneValue(
    rows,
    columns.currency,
    (found) =>
      `The holdings are in ${found}, and a portfolio has one currency. Convert the prices and the values, and remove that column.`,
  );
  checkOneValue(
    rows,
    columns.date,
    (found) =>
      `The holdings are of several dates, ${found}, which would be added up. Keep one date's rows; if they are lots that are all still held, remove that column.`,
  );
  const mark = decimal ? (decimal === "comma" ? "," : ".") : decimalMarkOf(rows, columns);
  const holdings = rows.map((row) => holdingOf(row, named, columns, mark));
  weightsAsFractions(holdings, rows, named, columns);
  const used = columns.sizes.filter(([size]) => holdings.some((holding) => size in holding));
  const sources = [["instrument", columns.instrument] as const, ...used].map(
    ([role, column]) => `${role} from ${columnLabel(named, column)}`,
  );
  return {
    holdings,
    notes: [`Read ${counted(holdings.length, "holding")}: ${sources.join(", ")}.`, ...table.notes],
  };
}

/** A holding without a size has only words, and must not pass for the header. */
function headerOf({ names, headerRows = [] }: Table): string[] {
  return headerRows.reduce((best, row) => (knownNames(row) > knownNames(best) ? row : best), names);
}

/** Nor may it pass for a title or a footer. Those are sentences, or give a subject and a colon. */
function refuseWordRows({ names, headerRows = [], remarks = [] }: Table, column: number): void {
  const under = headerRows.slice(headerRows.findIndex((row) => row.join() === names.join()) + 1);
  for (const cells of [...under, ...remarks.map((row) => row.cells)]) {
    const name = cells[column] ?? "";
    const isName = name !== "" && name.split(" ").length <= LONGEST_NAME && !/[:：]\s|[：。]/.test(name);
    if (isName && !TOTAL.test(name) && cells.join() !== names.join()) throw noSize(name);
  }
}

function noSize(name: string): TailriskError {
  return new TailriskError(
    "BAD_VALUE",
    `The holding ${shown(name)} has no value, quantity or weight. Give it one, or remove its row.`,
  );
}

function holdingOf({ cells, line }: Row, table: Table, columns: HoldingColumns, mark: DecimalMark): Holding {
  const refuse = (column: number, wanted: string): never => {
    throw new TailriskError(
      "BAD_VALUE",
      `Line ${line} of the holdings has ${shown(cells[column])} in ${columnLabel(table, column)}. Give ${wanted}.`,
    );
  };
  const instrument =
    instrumentName(cells[columns.instrument]) || refuse(columns.instrument, "the instrument's name");
  const [size, column] = columns.sizes.find(([, own]) => !isMissing(cells[own])) ?? [];
  if (size === undefined || column === undefined) throw noSize(instrument);
  const number = parseNumber(cells[column], mark);
  if (Number.isNaN(number) || (size !== "weight" && cells[column].includes("%")))
    refuse(column, `its ${size} as a number`);
  const side =
    columns.side === undefined || cells[columns.side] === ""
      ? undefined
      : (sideOf(cells[columns.side]) ?? refuse(columns.side, "long or short"));
  if (side === "long" && number < 0) refuse(column, "a long holding a positive size");
  // Some brokers give a short holding's value without its sign, and only its quantity with one.
  const isShort = side === "short" || columns.sizes.some(([, own]) => parseNumber(cells[own], mark) < 0);
  const proxy =
    columns.proxy === undefined || isMissing(cells[columns.proxy])
      ? undefined
      : instrumentName(cells[columns.proxy]);
  return { instrument, [size]: isShort ? -Math.abs(number) : number, ...(proxy && { proxy }) };
}

/** Where no cell proves the mark, 400,000 is a whole number. But money has no three decimals, so 400.000 is unclear. */
function decimalMarkOf(rows: Row[], { sizes, instrument }: HoldingColumns): DecimalMark {
  const own = rows.flatMap(({ cells }) => sizes.map(([, column]) => cells[column]));
  const others = rows.flatMap(({ cells }) => cells.filter((_, column) => column !== instrument));
  const proven = [...own, ...others].map(provenMark).find(Boolean);
  const values = sizes[0][0] === "value" ? rows.map(({ cells }) => cells[sizes[0][1]]) : [];
  const unclear = values.find((cell) => /\d\.\d{3}(?!\d)/.test(cell));
  if (proven || unclear === undefined) return proven ?? ".";
  throw new TailriskError(
    "AMBIGUOUS_INPUT",
    `The point in values such as ${shown(unclear)} may mark decimals or thousands. Write them without separators, or set --decimal to point or comma.`,
  );
}

function weightsAsFractions(holdings: Holding[], rows: Row[], table: Table, { sizes }: HoldingColumns): void {
  const column = new Map<HoldingSize, number>(sizes).get("weight");
  const gross = holdings.reduce((sum, { weight = 0 }) => sum + Math.abs(weight), 0);
  if (column === undefined || gross === 0) return;
  const hasSigns = rows.some(({ cells }) => cells[column].includes("%"));
  // A spreadsheet stores 25% as 0.25, whatever the header says.
  if (!hasSigns && gross <= (statesPercent(table.names[column]) ? 2 : MOST_LEVERAGE)) return;
  for (const [i, holding] of holdings.entries()) {
    if (!holding.weight) continue;
    if (hasSigns && !rows[i].cells[column].includes("%"))
      throw new TailriskError(
        "BAD_VALUE",
        `Line ${rows[i].line} of the holdings has a weight without the percent sign that others have. Give the column one unit.`,
      );
    holding.weight /= 100;
  }
  if (!hasSigns)
    table.notes.push(
      `Took the weights for percentages, since they add up to ${Number(gross.toPrecision(4))}.`,
    );
}

function checkOneValue(rows: Row[], column: number | undefined, message: (found: string) => string): void {
  const values = [
    ...new Set(column === undefined ? [] : rows.map(({ cells }) => cells[column]).filter(Boolean)),
  ];
  if (values.length > 1)
    throw new TailriskError("BAD_VALUE", message(values.slice(0, 2).map(shown).join(" and ")));
}
