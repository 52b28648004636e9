// A date or a time that is split over columns, joined into the first of them.
import { DATE_NAME, plainName } from "../cells/column-names.js";
import { isStamp } from "../cells/stamps.js";
import type { Table } from "./table.js";

/** The names and the usual values of each part. */
const PARTS = {
  year: [/^(?:year|yr|yyyy|jahr|年份?)$/, /^(?:1[89]|2[01])\d\d(?:\.0)?$/],
  month: [/^(?:month|mon|mo|mm|monat|月份?)$/, /^(?:(?:0?[1-9]|1[0-2])(?:\.0)?|\p{L}{3,9})$/u],
  day: [/^(?:day|dd|dom|mday|dayofmonth|date|tag|日期?)$/, /^(?:0?[1-9]|[12]\d|3[01])(?:\.0)?$/],
  hour: [/^(?:hours?|hr|hh|时|時|小时)$/, /^(?:[01]?\d|2[0-4])(?:\.0)?$/],
  minute: [/^(?:minutes?|min|mi|分钟?)$/, /^[0-5]?\d(?:\.0)?$/],
  second: [/^(?:seconds?|sec|ss|秒)$/, /^[0-6]?\d(?:\.\d+)?$/],
} as const;

type Part = keyof typeof PARTS;

interface Joint {
  name: string;
  /** The parts' columns, with −1 for a part that is not there. */
  columns: number[];
  join(parts: string[]): string;
}

const twoDigits = (part: string): string => part.replace(/^\d(?!\d)/, "0$&");

/** A view in which the other parts' columns are empty, so that every column keeps its number. */
export function withJoinedStamps(table: Table): Table {
  const joints = jointsOf(table);
  if (joints.length === 0) return table;
  const replaced = (cells: string[], cellOf: (joint: Joint) => string): string[] => {
    const row = cells.slice();
    for (const joint of joints) {
      for (const column of joint.columns) if (column >= 0) row[column] = "";
      row[joint.columns[0]] = cellOf(joint);
    }
    return row;
  };
  const joined = (cells: string[]): string[] =>
    replaced(cells, ({ columns, join }) => join(columns.map((column) => cells[column]?.replace(/\.0$/, ""))));
  for (const { name, columns } of joints) {
    const numbers = columns.flatMap((column) => (column < 0 ? [] : column + 1));
    table.notes.push(`Joined the ${name} from columns ${numbers.join(", ")}.`);
  }
  return {
    ...table,
    names: replaced(table.names, ({ name }) => name),
    sample: table.sample.map(joined),
    forEachRow: (visit) => table.forEachRow((cells, line) => visit(joined(cells), line)),
  };
}

function jointsOf({ names, sample }: Table): Joint[] {
  const plain = names.map(plainName);
  const holds = (column: number, fits: (cell: string) => boolean): boolean =>
    sample.filter((cells) => fits(cells[column] ?? "")).length >= Math.max(1, 0.9 * sample.length);
  const isPart = (part: Part, column: number): boolean => holds(column, (cell) => PARTS[part][1].test(cell));
  const find = (part: Part): number =>
    plain.findIndex((name, i) => PARTS[part][0].test(name) && isPart(part, i));
  const calendar = ["year", "month", "day"] as const;
  const isBare = calendar.every((part, i) => names[i] === "" && isPart(part, i));
  const date = isBare ? [0, 1, 2] : calendar.map(find);
  const time = (["hour", "minute", "second"] as const).map(find);
  if (date[0] < 0 && time[0] < 0) return [];

  // Beside a whole date or time, the parts only repeat it.
  const hasDate = plain.some(
    (name, i) =>
      holds(i, isStamp) || (DATE_NAME.test(name) && i !== date[2] && holds(i, (cell) => /^\d{5}/.test(cell))),
  );
  const hasTime = plain.some(
    (name, i) => holds(i, (cell) => /\d:\d\d|^\d{10}/.test(cell)) && (DATE_NAME.test(name) || name === ""),
  );
  const joints: Joint[] = [];
  if (!hasDate && date[0] >= 0 && date[1] >= 0)
    joints.push({
      name: "date",
      columns: date,
      join: ([year, month, day = "1"]) => [year, month, day].map(twoDigits).join("-"),
    });
  if (!hasTime && time[0] >= 0)
    joints.push({
      name: "time",
      columns: time,
      join: ([hour, minute = "0", second = "0"]) => [hour, minute, second].map(twoDigits).join(":"),
    });
  return joints;
}
