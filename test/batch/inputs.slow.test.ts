import { describe, expect, it } from "vitest";
import { batchFolder, dayFirst, early, monthFirst, rowsOf } from "./inputs.js";

const { batch, studyOf, table } = batchFolder();

describe("a long table", () => {
  it("settles the date order for an instrument whose own dates leave it open", () => {
    expect(batch(table("iso", early)).status).toBe(0);
    for (const [name, spell] of Object.entries({ dmy: dayFirst, mdy: monthFirst })) {
      expect(batch(table(name, [...early, ...rowsOf("A", 400)].map(spell))).status).toBe(0);
      expect(studyOf(name, "Z").rolls).toEqual(studyOf("iso", "Z").rolls);
      expect(studyOf(name, "Z").series.notes.at(-1)).toContain(`date order ${name}`);
    }
  });

  it("settles the decimal mark in the same way", () => {
    const rounded = (symbol, digits, mark) =>
      rowsOf(symbol, 400).map(([, date, close]) => [
        symbol,
        date,
        Number(close).toFixed(digits).replace(".", mark),
      ]);
    batch(table("point", rounded("Z", 3, ".")));
    expect(batch(table("comma", [...rounded("Z", 3, ","), ...rounded("A", 2, ",")])).status).toBe(0);
    expect(studyOf("comma", "Z").rolls).toEqual(studyOf("point", "Z").rolls);
    const both = [...rounded("Z", 3, ","), ...rounded("A", 2, ","), ...rounded("B", 2, ".")];
    expect(batch(table("both", both)).stderr).toMatch(/Z: .*decimals or thousands/);
  });
});
