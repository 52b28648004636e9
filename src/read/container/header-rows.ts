// Columns' names, which may have several levels, as the header that pandas writes to a CSV file.
import { isNumber } from "../cells/numbers.js";

const QUOTED = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|([^\s,()]+)/g;

/** The levels of a name: two for "('Close', 'AAPL')", and one for a name that is no Python tuple. */
export function levelsOf(name: string): string[] {
  if (!/^\(['"\d].*, .*\)$/.test(name)) return [name];
  return [...name.matchAll(QUOTED)].map(([, single, double, bare]) => single ?? double ?? bare);
}

/** A row for each level, which starts with the level's name, and then a row for the names of the index. */
export function headerRows(
  index: readonly string[],
  columns: readonly string[][],
  levelNames: readonly string[] = [],
): string[][] {
  const depth = columns.reduce((most, levels) => Math.max(most, levels.length), 1);
  if (depth === 1) return singleRow([...index, ...columns.map(([name = ""]) => name)]);
  const rows = Array.from({ length: depth }, (_, level) => [
    ...index.map((_, i) => (i === 0 ? (levelNames[level] ?? "") : "")),
    ...columns.map((levels) => levels[level] ?? ""),
  ]);
  return index.some((name) => name !== "") ? [...rows, [...index, ...columns.map(() => "")]] : rows;
}

/** Names that only count the columns say nothing. Other numbers must not pass for the first row of values. */
function singleRow(names: string[]): string[][] {
  if (names.every((name, i) => name === "" || name === String(i))) return [];
  return [names.every(isNumber) ? names.map((name) => `column ${name}`) : names];
}
