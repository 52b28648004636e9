// Files in each container, written by other code than reads them.
import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect } from "vitest";
import { readSeries } from "../../../src/read/read-series.js";
import { readTable } from "../../../src/read/table/read-table.js";
import { expectClose } from "../../support/expect.js";
import { BARS, DATES, file, RETURNS } from "../samples.js";

export const CSV = Buffer.from(`${file("date,close", (b) => `${b.date},${b.close}`)}\n`);

export async function expectBars(input, options?) {
  const series = await readSeries(input, options);
  expect(series.dates).toEqual(DATES);
  expectClose(series.returns, RETURNS, 1e-11);
  return series;
}

/** The names, and then each row's cells. */
export async function cellsOf(input) {
  const table = await readTable(input);
  const rows = [table.names];
  table.forEachRow((cells) => rows.push(cells) > 0);
  return rows;
}

export const each = (field) => BARS.map(typeof field === "string" ? (bar) => bar[field] : field);

export const TIMESTAMP = (unit, isAdjustedToUTC = false) => ({
  type: "INT64",
  logical_type: { type: "TIMESTAMP", unit, isAdjustedToUTC },
});

/** A column is its values, or those and the fields of its schema. */
export function parquet(columns, { pandas, ...options } = {}) {
  const entries = Object.entries(columns).map(([name, column]) => {
    const { data, encoding, ...field } = Array.isArray(column) ? { data: column } : column;
    const plain =
      typeof data[0] === "string" ? { type: "BYTE_ARRAY", converted_type: "UTF8" } : { type: "DOUBLE" };
    return [
      { name, data, encoding },
      { name, repetition_type: "OPTIONAL", ...(field.type ? field : plain) },
    ];
  });
  const buffer = parquetWriteBuffer({
    columnData: entries.map(([column]) => column),
    schema: [{ name: "root", num_children: entries.length }, ...entries.map(([, field]) => field)],
    kvMetadata: pandas && [{ key: "pandas", value: JSON.stringify(pandas) }],
    compressors: { GZIP: gzipSync },
    ...options,
  });
  return Buffer.from(buffer);
}

/**
 * Written by pyarrow 25 with zstd, checksums, INT96 stamps and a dictionary, and without pandas' metadata:
 * 40 weekdays from 2020-01-13 at midnight in Shanghai, whose closes go round 100, 100.25, 100.5 and 100.75.
 */
export const FROM_ARROW = Buffer.from(
  `UEFSMRUAFcwHFfoBFafAruYNHBVQFQAVBhUGHAAAACi1L/1g5gCdAwDUAwIAAABQAQAAigtjNAAA7YQlAO7v8PH09fb3+Pv8/f7/
  AoUDBAUGCQoLDA0QERITFBcYGRobHh8gISKFJQAnIODXRswZZsScYUbMGWbEnGFGzBlmxJxhRpgzzIi5Gw0zYs4wI+YMM2LOMCPm
  DNNGOJHCFQQVQBVMFYGh15oNPBUIFQASAAAotS/9ICDtAACoAAAAAAAAWUAAECBZQAAAAAAAMFlAAgArKSxwBBUAFSQVNhW5n/e5
  DBwVUBUQFQYVBhwAAAAotS/9IBKRAAACAAAAUAECC+Tk5OTk5OTk5OQVBBk8NQAYBnNjaGVtYRUEABUGJQIYBGRhdGUAFQolAhgF
  Y2xvc2UAFlAZHBksJgAcFQYZJQYAGRgEZGF0ZRUMFlAWgggWsAImCEkcFQAVABUCADwpBhkmAFAAAAAmABwVChk1AAYQGRgFY2xv
  c2UVDBZQFr4BFtwBJqwDJrgCKSwVBBUAFQIAFQAVEBUCADwpBhkmAFAAAAAWwAkWUCYIFowEABkcGAxBUlJPVzpzY2hlbWEYmAIv
  Ly8vLzhnQUFBQVFBQUFBQUFBS0FBd0FCZ0FGQUFnQUNnQUFBQUFCQkFBTUFBQUFDQUFJQUFBQUJBQUlBQUFBQkFBQUFBSUFBQUJJ
  QUFBQUJBQUFBTkQvLy84QUFBRURFQUFBQUJ3QUFBQUVBQUFBQUFBQUFBVUFBQUJqYkc5elpRQUdBQWdBQmdBR0FBQUFBQUFDQUJB
  QUZBQUlBQVlBQndBTUFBQUFFQUFRQUFBQUFBQUJDaEFBQUFBZ0FBQUFCQUFBQUFBQUFBQUVBQUFBWkdGMFpRQUFBQUFJQUF3QUJn
  QUlBQWdBQUFBQUFBTUFCQUFBQUEwQUFBQkJjMmxoTDFOb1lXNW5hR0ZwQUFBQUFBQUFBQT09ABggcGFycXVldC1jcHAtYXJyb3cg
  dmVyc2lvbiAyNS4wLjEZLBwAABwAAAD7AQAAUEFSMQ==`,
  "base64",
);
