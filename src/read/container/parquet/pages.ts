// A column's pages. hyparquet's own walk trusts the sizes and counts in a file, and checks no checksum.
import type { ColumnMetaData, CompressionCodec, PageHeader, SchemaElement } from "hyparquet";
import { checkCrc, crc32 } from "../archive/crc.js";
import { partOf, viewOf } from "../bytes.js";
import { MISSING_CELL } from "../contents.js";
import { decompress } from "./codecs.js";
import { decodeValues, readRuns } from "./encodings.js";
import { parquetHeader } from "./hyparquet.js";
import type { ValueWriter } from "./values.js";

interface Page {
  header: PageHeader;
  codec: CompressionCodec;
  packed: Uint8Array;
  /** None for a dictionary. */
  rows: number;
}

export function listPages(file: Uint8Array, chunk: ColumnMetaData): Page[] {
  const reader = {
    view: viewOf(file),
    offset: Number(chunk.dictionary_page_offset || chunk.data_page_offset),
  };
  const pages: Page[] = [];
  for (let left = Number(chunk.num_values); left > 0; ) {
    const header = parquetHeader(reader);
    const packed = partOf(file, reader.offset, header.compressed_page_size);
    const rows = (header.data_page_header ?? header.data_page_header_v2)?.num_values ?? 0;
    const words = header.dictionary_page_header?.num_values ?? 0;
    if (!(rows >= 0 && words >= 0 && words <= header.uncompressed_page_size))
      throw new Error("A page's counts cannot be true.");
    pages.push({ header, codec: chunk.codec, packed, rows });
    reader.offset += packed.length;
    left -= rows;
  }
  return pages;
}

/** The column's cells. Only one page is unpacked at a time. */
export function* pageCells(
  pages: Page[],
  field: SchemaElement,
  write: ValueWriter,
): Iterator<string, undefined> {
  const isOptional = field.repetition_type !== "REQUIRED";
  let dictionary: string[] = [];
  for (const page of pages) {
    const { header, rows } = page;
    if (header.crc !== undefined) checkCrc(crc32(page.packed), header.crc);
    const { levels, data } = unpackPage(page, isOptional);
    if (header.dictionary_page_header)
      dictionary = Array.from(
        decodeValues(data, header.dictionary_page_header.num_values, "PLAIN", field),
        write,
      );
    const { encoding } = header.data_page_header ?? header.data_page_header_v2 ?? {};
    if (encoding === undefined || rows === 0) continue;
    const isPresent = isOptional ? readRuns(levels, 1, rows) : undefined;
    const count = isPresent?.reduce((sum, present) => sum + (present && 1), 0) ?? rows;
    const isCoded = encoding.endsWith("_DICTIONARY");
    const values = count === 0 ? [] : decodeValues(data, count, encoding, field);
    for (let row = 0, next = 0; row < rows; row++) {
      if (isPresent?.[row] === 0) yield MISSING_CELL;
      else {
        const cell = isCoded ? dictionary[values[next++] as number] : write(values[next++]);
        if (cell === undefined) throw new Error("A value is not in the dictionary.");
        yield cell;
      }
    }
  }
}

/** The levels mark the rows that have a value. The first version of pages packs them with the values. */
function unpackPage(
  { header, codec, packed }: Page,
  isOptional: boolean,
): Record<"levels" | "data", Uint8Array> {
  const { uncompressed_page_size: size, data_page_header_v2: second } = header;
  if (second) {
    const levels = partOf(packed, second.repetition_levels_byte_length, second.definition_levels_byte_length);
    const start = second.repetition_levels_byte_length + levels.length;
    const used = second.is_compressed ? codec : "UNCOMPRESSED";
    return { levels, data: decompress(packed.subarray(start), size - start, used) };
  }
  const bytes = decompress(packed, size, codec);
  if (!isOptional || !header.data_page_header) return { levels: new Uint8Array(), data: bytes };
  const levels = partOf(bytes, 4, viewOf(bytes).getUint32(0, true));
  return { levels, data: bytes.subarray(4 + levels.length) };
}
