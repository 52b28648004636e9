import { TailriskError } from "../errors/tailrisk-error.js";
import { dateOfStamp } from "./cells/stamps.js";
import { readValues } from "./columns/read-values.js";
import { findStampColumns } from "./columns/stamp-columns.js";
import { readTable } from "./table/read-table.js";
import type { TableOptions } from "./table/table-options.js";

/** The ISO dates in a list of holidays, which may have a header and other columns. */
export async function readHolidays(
  input: Uint8Array | string,
  { dateOrder }: Pick<TableOptions, "dateOrder"> = {},
): Promise<string[]> {
  const refuse = (cause?: unknown): never => {
    const message = "No column of dates was found. Give one holiday a row, such as 2027-01-01.";
    throw new TailriskError("BAD_FILE", message, { cause });
  };
  const table = await readTable(input).catch(refuse);
  const { date } = findStampColumns(table) ?? refuse();
  const { stamps } = readValues(table, { stamp: { date }, numbers: {}, dateOrder });
  return [...new Set(Array.from(stamps as Float64Array, dateOfStamp))].sort();
}
