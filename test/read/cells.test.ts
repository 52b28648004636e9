import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseNumber } from "../../src/read/cells/numbers.js";
import { stampParser } from "../../src/read/cells/stamps.js";
import { blockSplitter, cellSplitter, forEachRecord } from "../../src/read/table/records.js";

const holds = (...property) => fc.assert(fc.property(...property), { seed: 1, numRuns: 500 });

describe("cells", () => {
  it("parse to the same bits as Number gives", () => {
    holds(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.nat(12), (value, decimals) => {
      const text = value.toFixed(decimals);
      expect(parseNumber(text, ".")).toBe(Number(text));
      expect(parseNumber(text.replace(".", ","), ",")).toBe(Number(text));
    });
  });

  it("parse to the stamp that was written", () => {
    const parse = stampParser("ymd");
    holds(fc.integer({ min: -2e12, max: 4e12 }), (stamp) => {
      expect(parse(new Date(stamp).toISOString())).toBe(stamp);
    });
  });

  it("survive quoting", () => {
    const cell = fc.string({ unit: fc.constantFrom("a", ",", '"', "1", "\n") }).map((text) => text.trim());
    holds(fc.array(cell, { minLength: 1 }), (cells) => {
      const record = cells.map((text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text));
      expect(cellSplitter(",")(record.join(","))).toEqual(cells);
    });
  });

  it("keep their line wherever the text is cut into pieces", () => {
    const text = 'a\r\n\r\n"b\r\nc"\rd\ne';
    for (let cut = 0; cut <= text.length; cut++) {
      const found = [];
      forEachRecord(
        () => [text.slice(0, cut), text.slice(cut)],
        (record, line) => found.push(`${line}:${record}`),
      );
      expect(found).toEqual(["1:a", '3:"b\nc"', "5:d", "6:e"]);
    }
  });
});

describe("a run of lines split at once", () => {
  it.each([",", "\t"])("gives the cells of its lines one by one, or declines (%j)", (separator) => {
    const cell = fc.constantFrom("", "1", " a", "b ", "c d");
    const line = fc.array(cell, { minLength: 1, maxLength: 4 }).map((cells) => cells.join(separator));
    holds(fc.array(line, { minLength: 1, maxLength: 3 }), (lines) => {
      const expected = lines.map(cellSplitter(separator));
      const regular = expected.every((cells) => cells.length === 3);
      expect(blockSplitter(separator, 3)(`${lines.join("\n")}\n`)).toEqual(regular ? expected : undefined);
    });
  });
});
