import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { openInput } from "../../src/batch/inputs.js";
import { seriesOfJob } from "../../src/batch/load-series.js";
import { DiskShelf } from "../../src/files/disk-shelf.js";
import { readInstruments } from "../../src/index.js";
import { scratchFolder } from "../support/cli.js";
import { priceRows } from "./market.js";

const folder = scratchFolder();

/** Each instrument's returns, or its error's message. */
async function outcomesOf(text) {
  writeFileSync(join(folder, "table.csv"), text);
  const { instruments } = await openInput(join(folder, "table.csv"), undefined, {});
  const outcomeOf = ({ load }) =>
    load()
      .then(seriesOfJob)
      .then(
        ({ returns }) => returns,
        ({ message }) => message,
      );
  return Object.fromEntries(
    await Promise.all(instruments.map(async (one) => [one.name, await outcomeOf(one)])),
  );
}

describe("a long table's bad row", () => {
  const rows = ["AA", "BB", "CC"].flatMap((name, i) =>
    priceRows(i + 1, 300).map((row) => `${row},${name},7`),
  );
  const textOf = (all) => ["date,close,symbol,volume", ...all].join("\n");

  it.each([
    ["2016-01-04,1,234.5,BB,7", "BB", /Line 452 has 5 cells/],
    ["2016-01-04,BB,7", "BB", /Line 452 has 3 cells/],
    ["2016-01-04,12,BB", "BB", /Line 452 has 3 cells/],
    ["BB", "BB", /Line 452 is text/],
    ["2016-01-04,12", "(line 452)", /Line 452 has 2 cells/],
  ])("such as %j costs %s alone", async (row, owner, message) => {
    const expected = Object.entries(await readInstruments(textOf(rows))).map(([name, { returns }]) => [
      name,
      returns,
    ]);
    expect(await outcomesOf(textOf(rows.toSpliced(450, 0, row)))).toEqual({
      ...Object.fromEntries(expected),
      [owner]: expect.stringMatching(message),
    });
  });

  it("is every instrument's in a wide table", async () => {
    const wide = priceRows(1, 300).map((row, i) => (i === 250 ? row : `${row},${i + 1}.5`));
    await expect(outcomesOf(["date,AA,BB", ...wide].join("\n"))).rejects.toThrow(/Line 252 has 2 cells/);
  });
});

it("a shelf gives back what went to the disk, and what has not yet", () => {
  const shelf = new DiskShelf();
  const pieceOf = (i) => Buffer.alloc(1_000_003 + i, `piece ${i}`);
  const places = Array.from({ length: 40 }, (_, i) => shelf.put(pieceOf(i)));
  for (const [i, place] of places.entries())
    expect(pieceOf(i).equals(shelf.take(place)), `piece ${i}`).toBe(true);
});
