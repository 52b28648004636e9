import { describe, expect, it, vi } from "vitest";
import { readSeries } from "../../../src/read/read-series.js";
import { expectError } from "../../support/expect.js";
import { workbook } from "../samples.js";
import { compoundFile, excel97, workbookStream } from "./excel-97.js";
import { cellsOf, each, expectBars } from "./files.js";

const sheet = (row) => [["date", "close"], ...each(row)];
const PRICES = sheet((b) => [{ days: b.serial }, b.close]);
const OTHER = sheet((b) => [{ days: b.serial }, b.open]);
/** 1904-01-01 is day 1,462 of the usual count. */
const FROM_1904 = sheet((b) => [{ days: b.serial - 1462 }, b.close]);

describe("a workbook is read", () => {
  it.each([
    ["past a hidden sheet", workbook({ Old: OTHER, New: PRICES }, { states: { Old: "hidden" } })],
    ["past a very hidden sheet", workbook({ Old: OTHER, New: PRICES }, { states: { Old: "veryHidden" } })],
    ["past a chart sheet", workbook({ Chart: null, Prices: PRICES })],
    ["with date1904 true", workbook({ S: FROM_1904 }, { settings: 'date1904="true"' })],
    ["with date1904 1", workbook({ S: FROM_1904 }, { settings: "date1904='1'" })],
    ["with date1904 false", workbook({ S: PRICES }, { settings: 'date1904="false"' })],
    ["from Excel 97", excel97({ Cover: [["Version", 2]], Prices: [["Prices"], [], ...PRICES] })],
    [
      "from Excel 97 past hidden sheets",
      excel97({ A: OTHER, B: OTHER, C: PRICES }, { hidden: { A: 1, B: 2 } }),
    ],
    ["from Excel 97 with days since 1904", excel97({ S: FROM_1904 }, { date1904: true })],
  ])("%s", (_, input) => expectBars(input));

  it.each(["Pacific/Kiritimati", "America/Los_Angeles"])(
    "with ISO date cells on a machine in %s",
    async (zone) => {
      vi.stubEnv("TZ", zone);
      for (const clock of ["", "T00:00:00", "T23:30:00.000", "T00:00:00Z"])
        await expectBars(workbook({ S: sheet((b) => [{ iso: b.date + clock }, b.close]) }));
      vi.unstubAllEnvs();
    },
  );

  it("with times of day in the count from 1904", async () => {
    const S = [
      ["date", "time", "close"],
      [{ days: 42_381 }, { days: 575 / 1440 }, 5],
    ];
    for (const input of [workbook({ S }, { settings: 'date1904="1"' }), excel97({ S }, { date1904: true })])
      expect((await cellsOf(input))[1]).toEqual(["2020-01-13", "09:35:00", "5"]);
  });

  it("with shared and rich text, prefixes, formulas, and cells that do not state their place", async () => {
    const parts = {
      "xl/sharedStrings.xml":
        '<?xml version="1.0"?>\n<sst><!-- <si/> --><si><r><t>da</t></r><r><t>te</t></r><rPh><t>x</t></rPh></si><si><t>P&amp;L &#x25;<![CDATA[<]]></t></si></sst>',
      "xl/styles.xml": `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="yyyy&quot;年&quot;m&quot;月&quot;"/><numFmt numFmtId="165" formatCode="[>9]0.0 &quot;days&quot;;[Red]0"/></numFmts>
        <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>`,
    };
    const S = `<x:row><x:c t="s"><x:v>0</x:v></x:c><x:c t="s"><x:v>1</x:v></x:c></x:row>
      <row><c s="1"><v>43843</v></c><c s="2"><f>1+1</f><v>2</v></c><c r="Z2" s="1"/></row>
      <row r="4"><c s="1"><v>43844</v></c><c t="e"><v>#N/A</v></c></row>`;
    expect(await cellsOf(workbook({ S }, { parts }))).toEqual([
      ["date", "P&L %<"],
      ["2020-01-13", "2"],
      ["2020-01-14", "#N/A"],
    ]);
  });

  it("with 1.002 beside 998 as the numbers that they are", async () => {
    const { close } = await readSeries(workbook({ S: sheet((b) => [b.date, b.i % 2 ? 1.002 : 998]) }));
    expect([...close.slice(0, 2)]).toEqual([1.002, 998]);
  });
});

describe("a workbook is refused", () => {
  const stream = workbookStream(excel97({ S: PRICES }));
  const afterBeginning = 4 + stream.readUInt16LE(2);
  const withPassword = Buffer.concat([
    stream.subarray(0, afterBeginning),
    Buffer.from("2f00060000001234abcd", "hex"),
    stream.subarray(afterBeginning),
  ]);
  it.each([
    [
      "if only a hidden sheet has numbers",
      workbook({ A: [["Title"]], B: PRICES }, { states: { B: "hidden" } }),
      /Unhide "B"/,
    ],
    ["with a password", compoundFile("EncryptedPackage", Buffer.alloc(100, 1)), /has a password/],
    ["from Excel 97 with a password", compoundFile("Workbook", withPassword), /has a password/],
    ["from Excel 97 whose sheet breaks off", compoundFile("Workbook", stream.subarray(0, -400)), /cut short/],
    ["from Excel 95", excel97({ S: PRICES }, { bookType: "biff5" }), /before Excel 97/],
    ["whose XML breaks off", workbook({ S: "<row><c><v>1</v></c" }), /damaged/],
    ["if it is a Word document", compoundFile("WordDocument", Buffer.alloc(100, 1)), /no workbook/],
  ])("%s", (_, input, message) => expectError(() => readSeries(input), "BAD_FILE", message));

  it("by its row number for a bad cell in Excel 97", () => {
    const input = excel97({ S: [["Title"], [], ...PRICES.with(2, [{ days: 43_844 }, "x"])] });
    return expectError(() => readSeries(input), "BAD_VALUE", /Line 5 /);
  });

  it("from Excel 97 with a cell in the far corner", () => {
    const corner = Buffer.from(stream);
    corner.writeUInt32LE(0xff_ffff, corner.lastIndexOf(Buffer.from("03020e00", "hex")) + 4);
    return expectError(
      () => readSeries(compoundFile("Workbook", corner)),
      "LIMIT_EXCEEDED",
      /5 million cells/,
    );
  });
});
