import type { TextTable } from "../format/table.js";
import { DEFAULT_MODEL, ENSEMBLE, FILTER_NAMES, FILTERS, type FilterName } from "../models/catalogue.js";
import { ENSEMBLE_SUMMARY } from "../models/ensemble.js";
import type { FilterEntry } from "../models/entries.js";
import { TAILS } from "../models/tails.js";
import { familyOf } from "./families.js";

export function needsOf({ measures, needsBars }: FilterEntry): readonly string[] {
  return needsBars ? ["bars"] : (measures ?? []);
}

export function catalogueTables(): (string | TextTable)[] {
  return [
    "A model is filter+tail, such as garch+evt. The filter follows how much prices move, and the tail says " +
      `how large a rare loss is beside that. The default is ${DEFAULT_MODEL}. One more model, ${ENSEMBLE}, is ${ENSEMBLE_SUMMARY}.`,
    ...[...new Set(FILTER_NAMES.map(titleOf))].map(filtersTable),
    {
      header: ["tail", "what it is"],
      textColumns: [0, 1],
      rows: Object.entries(TAILS).map(([name, { summary }]) => [name, summary]),
    },
    "Every filter needs returns. Intraday bars give every realized measure that one needs beside them, " +
      "such as rv; daily highs and lows give range and trueRange.",
  ];
}

/** Filters of one family that take the same tails share a table. */
function titleOf(name: FilterName): string {
  const { plain, tails } = FILTERS[name];
  return `${familyOf(name)}: ${plain ? "alone, or " : ""}with ${tails.map((tail) => `+${tail}`).join(" ")}`;
}

function filtersTable(title: string): TextTable {
  const rows = FILTER_NAMES.filter((name) => titleOf(name) === title).map((name) => [
    name,
    FILTERS[name].summary,
    needsOf(FILTERS[name]).join(" "),
  ]);
  const columns = rows.some(([, , needs]) => needs !== "") ? 3 : 2;
  return {
    title,
    header: ["filter", "what it is", "needs"].slice(0, columns),
    textColumns: [0, 1, 2],
    rows: rows.map((row) => row.slice(0, columns)),
  };
}
