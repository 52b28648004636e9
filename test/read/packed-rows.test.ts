import fc from "fast-check";
import { expect, it } from "vitest";
import { isComplete, packedTable, RowPacker } from "../../src/read/table/packed-rows.js";

function roundTrip(rows) {
  const packer = new RowPacker(["a", "b", "c"]);
  for (const [cells, line] of rows) packer.add(cells, line);
  expect(isComplete(packer.packed())).toBe(true);
  const seen = [];
  packedTable(packer.packed()).forEachRow((cells, line) => seen.push([cells, line]) > 0);
  return seen;
}

it("packed rows give back any cells, and their lines", () => {
  const cell = fc.oneof(
    fc.string(),
    fc.string({ unit: "grapheme" }),
    fc.constantFrom("", '"', "\t", "\n", "\ufeff1", "收盘".repeat(4000), "1".repeat(2 ** 14)),
  );
  const rows = fc.array(fc.tuple(fc.tuple(cell, cell, cell), fc.nat()), { minLength: 1 });
  fc.assert(
    fc.property(rows, (given) => void expect(roundTrip(given)).toEqual(given)),
    { seed: 1 },
  );
});

it("a zero character, or a cell past the last column, does not shift the other cells", () => {
  expect(
    roundTrip([
      [["1\u00002", "b", "c", ""], 7],
      [["d", "e", "f"], 9],
    ]),
  ).toEqual([
    [["1\ufffd2", "b", "c"], 7],
    [["d", "e", "f"], 9],
  ]);
});
