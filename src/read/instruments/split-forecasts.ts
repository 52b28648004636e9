// Forecasts in rows, as in a study's forecasts.csv: columns say whose each is, and for what side, level and horizon.
import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { plainName } from "../cells/column-names.js";
import { findStampColumns } from "../columns/stamp-columns.js";
import { joinCells } from "../container/workbook.js";
import { readTable } from "../table/read-table.js";
import type { Table } from "../table/table.js";

const TARGET_COLUMNS = ["side", "level", "horizon"] as const;

export interface ForecastGroup {
  /** The cells that its rows share, for those of these columns that the file has. */
  target: Partial<Record<(typeof TARGET_COLUMNS)[number], string>>;
  /** An input for `readForecasts`. */
  input: Uint8Array | string;
}

/** One group for each side, level and horizon. A file without such columns is its own one group. */
export async function splitForecasts(
  input: Uint8Array | string,
  encoding?: string,
): Promise<ForecastGroup[]> {
  const table = await readTable(input, encoding);
  const names = table.names.map(plainName);
  const columnOf = (name: string): number => names.indexOf(name);
  const present = TARGET_COLUMNS.filter((name) => columnOf(name) >= 0);
  const inRows = ["model", "return", "var"].every((name) => columnOf(name) >= 0);
  if (present.length === 0 && !inRows) return [{ target: {}, input }];
  const groups = new Map<string, string[][]>();
  table.forEachRow((cells) => {
    const key = JSON.stringify(present.map((name) => [name, cells[columnOf(name)]]));
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)?.push([...cells]);
    return true;
  });
  return [...groups].map(([key, rows]) => ({
    target: Object.fromEntries(JSON.parse(key)),
    input: (inRows ? byModel(table, rows, columnOf) : [table.names, ...rows]).map(joinCells).join("\n"),
  }));
}

/** A row a day, with two columns for each model. Rows without dates are matched by their place. */
function byModel(table: Table, rows: string[][], columnOf: (name: string) => number): string[][] {
  const [model, returns, risk, shortfall] = ["model", "return", "var", "es"].map(columnOf);
  const date = findStampColumns(table)?.date;
  const counts = new Map(rows.map((cells) => [cells[model], 0]));
  const models = [...counts.keys()];
  const days = new Map<string, string[]>();
  for (const cells of rows) {
    const place = counts.get(cells[model]) ?? 0;
    counts.set(cells[model], place + 1);
    const key = date === undefined ? String(place) : cells[date];
    const day = days.get(key) ?? [key, cells[returns], ...models.flatMap(() => ["", ""])];
    const at = 2 + 2 * models.indexOf(cells[model]);
    if (day[at] !== "" || day[1] !== cells[returns]) {
      throw new TailriskError(
        "BAD_VALUE",
        `${shown(cells[model])} has a second forecast for ${key}, or another return than the other models. Give one instrument a file, and each model a row a day.`,
      );
    }
    day.splice(at, 2, cells[risk], cells[shortfall] ?? "");
    days.set(key, day);
  }
  const header = ["date", "return", ...models.flatMap((name) => [`${name}_var`, `${name}_es`])];
  return [header, ...days.values()].map((cells) => (date === undefined ? cells.slice(1) : cells));
}
