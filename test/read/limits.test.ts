import { truncateSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { scratchFolder } from "../support/cli.js";
import { MIB, testRefusals } from "./limits.js";
import { workbook } from "./samples.js";

/** A workbook whose directory states `size` for a sheet of 4 MiB. */
function misstated(size) {
  const zip = Buffer.from(zipSync({ "xl/workbook.xml": new Uint8Array(4 * MIB) }));
  zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
  return zip;
}

const folder = scratchFolder({
  "large.csv": "",
  "line.csv": "1,".repeat(2 * MIB),
  "understated.xlsx": misstated(5000),
  "corner.xlsx": workbook({ S: '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>' }),
});
truncateSync(join(folder, "large.csv"), 513 * MIB);

testRefusals(folder, [
  ["a file past the limit", "large.csv", /larger than 512 MiB/],
  ["an endless line", "line.csv", /over a million characters/],
  ["a workbook that understates its size", "understated.xlsx", /damaged/],
  ["a workbook with a cell in the far corner", "corner.xlsx", /million cells/],
]);
