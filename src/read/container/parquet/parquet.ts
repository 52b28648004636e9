// A Parquet file as the table that pandas would write to CSV: the index first, and a header row for each level.
import type { FileMetaData } from "hyparquet";
import { shown } from "../../../errors/checks.js";
import { TailriskError } from "../../../errors/tailrisk-error.js";
import { DATE_NAME, plainName } from "../../cells/column-names.js";
import { checkCells, checkRows, checkSize, MOST_PARQUET_CELLS, pastLimit } from "../../limits.js";
import { viewOf } from "../bytes.js";
import { type Contents, MISSING_CELL, tabSeparated } from "../contents.js";
import { headerRows, levelsOf } from "../header-rows.js";
import { type FrameMetadata, frameMetadata } from "./frame-metadata.js";
import { parquetMetadata, parquetSchema } from "./hyparquet.js";
import { listPages, pageCells } from "./pages.js";
import { periodStamps, valueWriter } from "./values.js";

/** The footer is parsed whole, into many small objects. */
const MOST_FOOTER_BYTES = 2 ** 25;

export function readParquet(file: Uint8Array, notes: string[]): Contents {
  const footer = readFooter(file);
  const rows = Number(footer.num_rows);
  const fields = parquetSchema(footer).children.map(({ element }) => element);
  checkRows(rows);
  checkCells(rows * fields.length, "The Parquet file holds", MOST_PARQUET_CELLS);
  if (rows <= 0) throw new TailriskError("BAD_FILE", "The Parquet file has no rows. Fetch or save it again.");

  const frame = frameMetadata(footer);
  refuseOtherPeriods(frame);
  const index = frame.index.flatMap((name) => fields.filter((field) => field.name === name));
  const others = fields.filter((field) => !index.includes(field));
  // Two columns may share a name, so each finds its chunks by its place among the schema's leaves.
  const leaves = new Map(footer.schema.filter((field) => !field.num_children).map((field, i) => [field, i]));
  let size = 0;
  // Every page is listed, and its size counted, before any is unpacked.
  const columns = [...index, ...others].map((field) => {
    if (field.num_children || field.repetition_type === "REPEATED") {
      notes.push(`Passed over the column ${shown(field.name)}, which holds lists or records.`);
      return undefined;
    }
    const pages = footer.row_groups.flatMap(({ columns }) => {
      const chunk = columns[leaves.get(field) as number]?.meta_data;
      if (chunk?.path_in_schema[0] !== field.name)
        throw new Error("A column is missing from a group of rows.");
      return listPages(file, chunk);
    });
    if (pages.reduce((sum, page) => sum + page.rows, 0) !== rows) throw new Error("A column lacks rows.");
    size += pages.reduce((sum, page) => sum + page.header.uncompressed_page_size, 0);
    checkSize(size);
    return pageCells(pages, field, valueWriter(field, frame.columns.get(field.name)));
  });

  function* textRows(): Iterable<string[]> {
    for (let row = 0; row < rows; row++) yield columns.map((cells) => cells?.next().value ?? MISSING_CELL);
  }
  const header = headerRows(
    index.map(({ name }) => name.replace(/^__index_level_\d+__$/, "")),
    others.map(({ name }) => levelsOf(name)),
    frame.levelNames,
  );
  return tabSeparated(header, textRows(), rows);
}

/** Their counts would pass for row numbers, and the rows for days. */
function refuseOtherPeriods({ index, columns }: FrameMetadata): void {
  for (const [name, { period }] of columns) {
    if (!period || periodStamps(period) || !(index.includes(name) || DATE_NAME.test(plainName(name))))
      continue;
    throw new TailriskError(
      "BAD_FILE",
      `The column ${shown(name)} holds periods of ${shown(period)}, which cannot be read. Turn them into dates with to_timestamp().`,
    );
  }
}

function readFooter(file: Uint8Array): FileMetaData {
  const view = viewOf(file);
  const isWhole = view.getUint32(0) === view.getUint32(file.length - 4);
  const size = view.getUint32(file.length - 8, true);
  if (isWhole && size > MOST_FOOTER_BYTES && size < file.length)
    throw pastLimit(`The Parquet file's footer holds more than ${MOST_FOOTER_BYTES / 2 ** 20} MiB`);
  return parquetMetadata(file, { geoparquet: false });
}
