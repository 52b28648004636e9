import { TailriskError } from "../../errors/tailrisk-error.js";
import { counted } from "../../format/counts.js";
import { MOST_INSTRUMENTS, pastLimit } from "../limits.js";
import { RowPacker, type Shelf } from "../table/packed-rows.js";
import { columnLabel, type Table } from "../table/table.js";

/** A name is always text. Spreadsheets keep a code's zeros by writing '000001 or ="000001". */
export function instrumentName(cell: string): string {
  return cell[0] === "'" || cell[0] === "=" ? cell.replace(/^'|^="(.*)"$/, "$1") : cell;
}

/**
 * Sorts a long table's rows by instrument, in one walk. Every instrument is listed, in the order of its first
 * row, but only those that `isWanted` accepts get their rows.
 */
export function groupRows(
  table: Table,
  column: number,
  isWanted: (name: string) => boolean,
  shelf?: Shelf,
): Map<string, RowPacker> {
  const groups = new Map<string, { rows: RowPacker; wanted: boolean }>();
  const columns = [...table.names.keys()];
  // A table of one instrument may leave its name out of some rows, so those go to the first instrument.
  const newPacker = (): RowPacker => new RowPacker(table.names, columns, shelf);
  const first = newPacker();
  let namelessLine: number | undefined;
  table.forEachRow((cells, line) => {
    const name = instrumentName(cells[column]);
    if (name === "") {
      namelessLine ??= line;
      first.add(cells, line);
      return true;
    }
    let group = groups.get(name);
    if (group === undefined) {
      if (groups.size === MOST_INSTRUMENTS)
        throw pastLimit(`The file has more than ${counted(MOST_INSTRUMENTS, "instrument")}`);
      group = { rows: groups.size === 0 ? first : newPacker(), wanted: isWanted(name) };
      // The name is copied, since a slice would keep the whole block of text around it alive.
      groups.set([...name].join(""), group);
    }
    if (group.wanted) group.rows.add(cells, line);
    return true;
  });
  if (namelessLine === undefined || groups.size < 2)
    return new Map([...groups].map(([name, { rows }]) => [name, rows]));
  throw new TailriskError(
    "BAD_VALUE",
    `Line ${namelessLine} names no instrument in ${columnLabel(table, column)}. Give every row its instrument.`,
  );
}
