// Forecasts in rows, as in a study's forecasts.csv, where columns give each row's model, side, level and horizon.
import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { plainName } from "../cells/column-names.js";
import { findStampColumns } from "../columns/stamp-columns.js";
import { packedTable, RowPacker } from "../table/packed-rows.js";
import { type Row, type Table, tableOf } from "../table/table.js";

const TARGET_COLUMNS = ["side", "level", "horizon"] as const;

export interface ForecastGroup {
  /** The cells that its rows share, for those of these columns that the file has. */
  target: Partial<Record<(typeof TARGET_COLUMNS)[number], string>>;
  /** The line of its first row, unless the group is the whole file. */
  line?: number;
  /** A view for `readForecasts`, with notes of its own. */
  table: Table;
}

/** One group for each side, level and horizon. A file without such columns is its own one group. */
export function splitForecasts(table: Table): ForecastGroup[] {
  const names = table.names.map(plainName);
  const columnOf = (name: string): number => names.indexOf(name);
  const present = TARGET_COLUMNS.filter((name) => columnOf(name) >= 0);
  const modelsInRows = ["model", "return", "var"].every((name) => columnOf(name) >= 0);
  if (present.length === 0 && !modelsInRows) return [{ target: {}, table }];
  const groups = new Map<string, RowPacker>();
  table.forEachRow((cells, line) => {
    const key = JSON.stringify(present.map((name) => [name, cells[columnOf(name)]]));
    if (!groups.has(key)) groups.set(key, new RowPacker(table.names));
    groups.get(key)?.add(cells, line);
    return true;
  });
  const date = modelsInRows ? findStampColumns(table)?.date : undefined;
  return [...groups].map(([key, packer]) => {
    const rows = packer.packed();
    const group = packedTable(rows, [...table.notes]);
    return {
      target: Object.fromEntries(JSON.parse(key)),
      line: rows.lines[0],
      table: modelsInRows ? modelsInColumns(group, date, columnOf) : group,
    };
  });
}

interface Day extends Row {
  /** By column, the line that a forecast came from. */
  cellLines: number[];
}

/** A row a day, with columns for each model. Rows without dates are matched by their place. */
function modelsInColumns(table: Table, date: number | undefined, columnOf: (name: string) => number): Table {
  const [model, returns] = ["model", "return"].map(columnOf);
  const kinds = columnOf("pit") < 0 ? ["var", "es"] : ["var", "es", "pit"];
  const forecasts = kinds.map(columnOf);
  const names = date === undefined ? ["return"] : ["date", "return"];
  const returnColumn = names.length - 1;
  const models = new Map<string, { column: number; rows: number }>();
  const days = new Map<string, Day>();
  table.forEachRow((cells, line) => {
    const name = cells[model];
    const seen = models.get(name) ?? { column: names.length, rows: 0 };
    if (seen.rows === 0) names.push(...kinds.map((kind) => `${name}_${kind}`));
    models.set(name, seen);
    const key = date === undefined ? `day ${seen.rows + 1}` : cells[date];
    seen.rows++;
    const day = days.get(key) ?? {
      cells: date === undefined ? [cells[returns]] : [key, cells[returns]],
      line,
      cellLines: [],
    };
    if (day.cells[seen.column] || day.cells[returnColumn] !== cells[returns]) {
      throw new TailriskError(
        "BAD_VALUE",
        `On line ${line}, ${shown(name)} has a second forecast for ${key}, or another return than line ${day.line}. Give one instrument a file, and each model a row a day.`,
      );
    }
    for (const [i, column] of forecasts.entries()) {
      day.cells[seen.column + i] = cells[column] ?? "";
      day.cellLines[seen.column + i] = line;
    }
    days.set(key, day);
    return true;
  });
  const rows = [...days.values()].map((day) => ({
    ...day,
    cells: names.map((_, column) => day.cells[column] ?? ""),
  }));
  return {
    ...tableOf(
      names,
      rows.length,
      (visit) => rows.every(({ cells, line }) => visit(cells, line)),
      table.notes,
    ),
    lineOfCell: (rowLine, column) => rows.find(({ line }) => line === rowLine)?.cellLines[column] ?? rowLine,
  };
}
