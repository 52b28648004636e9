import type { TextTable } from "../format/table.js";
import { DEFAULT_MODEL, ENSEMBLE, FILTER_NAMES, FILTERS } from "../models/catalogue.js";
import { ENSEMBLE_SUMMARY } from "../models/ensemble.js";
import type { FilterEntry } from "../models/entries.js";
import { TAILS } from "../models/tails.js";

export function needsOf({ measures, needsBars }: FilterEntry): readonly string[] {
  return needsBars ? ["bars"] : (measures ?? []);
}

export function catalogueTables(): (string | TextTable)[] {
  return [
    "A model is filter+tail, such as garch+evt. A filter marked (alone) is also a model by itself.",
    `The default is ${DEFAULT_MODEL}. One more model, ${ENSEMBLE}, is ${ENSEMBLE_SUMMARY}.`,
    {
      header: ["filter", "what it is", "tails", "needs"],
      textColumns: [0, 1, 2, 3],
      rows: FILTER_NAMES.map((name) => {
        const filter = FILTERS[name];
        const tails = [...(filter.plain ? ["(alone)"] : []), ...filter.tails].join(" ");
        return [name, filter.summary, tails, needsOf(filter).join(" ") || "returns"];
      }),
      caption: "Intraday bars give every realized measure; daily highs and lows give range and trueRange.",
    },
    {
      header: ["tail", "what it is"],
      textColumns: [0, 1],
      rows: Object.entries(TAILS).map(([name, { summary }]) => [name, summary]),
    },
  ];
}
