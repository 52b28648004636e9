import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { scratchFolder } from "../support/cli.js";
import { MIB, testRefusals } from "./limits.js";

const folder = scratchFolder({
  "large.gz": Buffer.concat(Array(1024).fill(gzipSync(Buffer.alloc(MIB, "1\n")))),
  "rows.csv": `return\n${"1\n".repeat(10_000_001)}`,
  "large.xlsx": zipSync({ "xl/workbook.xml": new Uint8Array(129 * MIB) }, { level: 1 }),
});

testRefusals(folder, [
  ["a gzip that unpacks past it", "large.gz", /more than 512 MiB/],
  ["too many rows", "rows.csv", /more than 10,000,000 rows/],
  ["a workbook that unpacks past its limit", "large.xlsx", /more than 128 MiB/],
]);
