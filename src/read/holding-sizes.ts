// What the numbers in a column of holdings are counted in.
import { shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { grouped } from "../format/numbers.js";
import { type Holding, type HoldingSize, MOST_LEVERAGE } from "../series/holding.js";
import { type DecimalMark, provenMark } from "./cells/numbers.js";
import { statesPercent } from "./cells/value-names.js";
import type { HoldingColumns } from "./columns/holding-columns.js";
import { columnLabel, type Row, type Table } from "./table/table.js";

/** As a header states them: "Value ($000)", "Exposure (USD m)", "市值(万元)". */
const SCALES: [RegExp, number][] = [
  [/(?<![a-z])(?:bn|billions?)(?![a-z])/i, 1e9],
  [/[亿億]/, 1e8],
  [/(?<![a-z])(?:m|mm|mn|mln|mio|millions?)(?![a-z])|百[万萬]/i, 1e6],
  [/[万萬]/, 1e4],
  [/(?<![a-z])(?:k|thousands?|tsd|teur)(?![a-z])|000|千/i, 1e3],
];

/** Weights that add up to more than this are rarely meant as fractions. */
const USUAL_LEVERAGE = 4;

/** What a column's name says that its numbers must be multiplied by. */
export function scaleOf(table: Table, size: HoldingSize, column: number): number {
  const [name, label] = [table.names[column], columnLabel(table, column)];
  if (size === "weight") return 1;
  if (
    size === "quantity" &&
    /[手張]|\blots?\b/i.test(name) &&
    !table.names.some((own) => /mult|乘数/i.test(own))
  ) {
    throw new TailriskError(
      "AMBIGUOUS_INPUT",
      `${label} counts lots, whose size depends on the instrument. Add a column named multiplier, or give values.`,
    );
  }
  const [, scale = 1] = SCALES.find(([pattern]) => pattern.test(name)) ?? [];
  if (scale > 1) table.notes.push(`Multiplied ${label} by ${grouped(scale)}, as its name says.`);
  return scale;
}

/**
 * Where no cell proves the mark, 400,000 is a whole number. But money has no three decimals, so 400.000 is unclear.
 * So is either in a file with semicolons, which mostly go with decimal commas.
 */
export function decimalMarkOf(
  rows: Row[],
  { sizes, instrument }: HoldingColumns,
  separator?: string,
): DecimalMark {
  const own = rows.flatMap(({ cells }) => sizes.map(([, column]) => cells[column]));
  const others = rows.flatMap(({ cells }) => cells.filter((_, column) => column !== instrument));
  const proven = [...own, ...others].map(provenMark).find(Boolean);
  const [[size, column]] = sizes;
  const doubtful = separator === ";" ? /\d[.,]\d{3}(?!\d)/ : size === "value" ? /\d\.\d{3}(?!\d)/ : undefined;
  const unclear = rows.map(({ cells }) => cells[column]).find((cell) => doubtful?.test(cell));
  if (proven || unclear === undefined) return proven ?? ".";
  throw new TailriskError(
    "AMBIGUOUS_INPUT",
    `Holdings such as ${shown(unclear)} may have decimals or thousands. Write them without separators, or set --decimal to point or comma.`,
  );
}

export function weightsAsFractions(
  holdings: Holding[],
  rows: Row[],
  table: Table,
  { sizes }: HoldingColumns,
): void {
  const column = new Map<HoldingSize, number>(sizes).get("weight");
  const gross = holdings.reduce((sum, { weight = 0 }) => sum + Math.abs(weight), 0);
  if (column === undefined || gross === 0) return;
  const hasSigns = rows.some(({ cells }) => cells[column].includes("%"));
  const [name, sum] = [table.names[column], Number(gross.toPrecision(4))];
  // A spreadsheet stores 25% as 0.25, whatever the header says.
  if (!hasSigns && gross <= (statesPercent(name) || /%|^percent/i.test(name) ? 2 : MOST_LEVERAGE)) {
    if (gross > USUAL_LEVERAGE)
      table.notes.push(
        `Took the weights for fractions, so the book is ${sum} times the position. If they are percentages, name their column "weight (%)".`,
      );
    return;
  }
  for (const [i, holding] of holdings.entries()) {
    if (!holding.weight) continue;
    if (hasSigns && !rows[i].cells[column].includes("%"))
      throw new TailriskError(
        "BAD_VALUE",
        `Line ${rows[i].line} of the holdings has a weight without the percent sign that others have. Give the column one unit.`,
      );
    holding.weight /= 100;
  }
  if (!hasSigns) table.notes.push(`Took the weights for percentages, since they add up to ${sum}.`);
}
