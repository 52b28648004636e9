import { Doubles } from "../doubles";
import { spellDecimal } from "./decimal";

const COMMA: u8 = 44;
const NEW_LINE: u8 = 10;

/**
 * Writes a table, which is given column by column, as lines of cells between commas. In a column whose bit is set
 * in `textColumns`, a value picks one of the `texts`, which ends where the next starts. A number that is not finite
 * picks the first.
 *
 * It begins at `cell`, counted along the rows, and at the address `cursor[0]`, which it moves. It returns the number
 * of cells, or stops at one that JavaScript must spell, and returns that. Texts are copied 16 bytes at a time.
 */
export function spellCells(
  table: Doubles,
  rows: i32,
  columns: i32,
  textColumns: i32,
  texts: usize,
  textStarts: Doubles,
  cell: i32,
  cursor: Doubles,
): i32 {
  let out = usize(cursor[0]);
  for (let row = cell / columns, column = cell % columns; row < rows; cell++) {
    if (cell > 0) store<u8>(out++, column > 0 ? COMMA : NEW_LINE);
    const value = table[column * rows + row];
    const isText = (textColumns >> column) & 1;
    if (isText || !isFinite(value)) {
      const bounds = textStarts.from(isText ? i32(value) : 0);
      const start = texts + usize(bounds[0]);
      const length = usize(bounds[1] - bounds[0]);
      for (let i: usize = 0; i < length; i += 16) v128.store(out + i, v128.load(start + i));
      out += length;
    } else {
      const end = spellDecimal(value, out);
      if (end === 0) break;
      out = end;
    }
    if (++column === columns) {
      column = 0;
      row++;
    }
  }
  cursor[0] = f64(out);
  return cell;
}
