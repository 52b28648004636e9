import { expect, it } from "vitest";
import { seriesFromBars } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { csvColumns, describeShared, sharedPath } from "../support/shared.js";
import { sweep } from "../support/suite.js";

describeShared("realized measures of real bars", () => {
  it.each(
    sweep([
      ["csi300-15min", "index", "measures-csi300-15min", {}],
      ["csi300-15min", "index", "measures-csi300-15min-kernel", { kernel: true }],
      ["ssec-1min", "dt", "measures-ssec-1min", {}],
    ]),
  )("of %s, stamped by %s, agree with %s", (file, stamp, reference, options) => {
    const table = csvColumns(sharedPath(`data/${file}.csv`));
    const [open, high, low, close] = ["open", "high", "low", "close"].map((name) => table[name].map(Number));
    const series = seriesFromBars({ times: table[stamp], open, high, low, close }, options);
    const { date, jumpZ, ...expected } = csvColumns(sharedPath(`reference/${reference}.csv`));
    expect(series.dates).toEqual(date);
    for (const [name, column] of Object.entries(expected)) {
      expectClose(name === "return" ? series.returns : series.measures[name], column.map(Number), 1e-9, name);
    }
    expect(Math.max(...jumpZ.map((z, i) => Math.abs(z - series.measures.jumpZ[i])))).toBeLessThan(1e-9);
  });
});
