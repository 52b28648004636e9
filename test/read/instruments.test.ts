import { describe, expect, it, vi } from "vitest";
import { splitInstruments } from "../../src/read/instruments/split-instruments.js";
import { readForecasts } from "../../src/read/read-forecasts.js";
import { readInstrument } from "../../src/read/read-instrument.js";
import { readSeries } from "../../src/read/read-series.js";
import { readTrades } from "../../src/read/read-trades.js";
import { readTable } from "../../src/read/table/read-table.js";
import { seriesOfTable } from "../../src/read/table-series.js";
import { tailrisk } from "../support/cli.js";
import { expectClose, expectError } from "../support/expect.js";
import { BARS, file, RETURNS } from "./samples.js";

const NAMES = ["000001", "1", "<script>", "=1+1"];
/** The k-th instrument's returns are k + 1 times the sample's. */
const row = (b, k, names = NAMES) => `${names[k]},${b.date},${(b.close / 1000) ** (k + 1)}`;
const grouped = (header, names = NAMES) => file(header, (_, k) => file("", (b) => row(b, k, names)), names);
const interleaved = (header, names = NAMES) =>
  file(header, (b) => file("", (_, k) => row(b, k, names), names));
const times = (k) => RETURNS.map((value) => value * (k + 1));

describe.each([
  ["grouped", grouped],
  ["interleaved", interleaved],
])("a %s long table", (_, layout) => {
  const text = layout("code,date,close");

  it("is refused with a list of its instruments", () =>
    expectError(
      () => readSeries(text),
      "AMBIGUOUS_INPUT",
      /"000001", "1", "<script>", "=1\+1".*--instrument/,
    ));

  it("gives the instrument named, whose name stays text", async () => {
    for (const [k, instrument] of NAMES.entries())
      expectClose((await readSeries(text, { instrument })).returns, times(k), 1e-9);
    await expectError(() => readSeries(text, { instrument: "00001" }), "BAD_OPTION", /nearest: "000001"/);
    await expectError(() => readSeries(text, { instrument: 1 }), "BAD_OPTION", /as text/);
  });

  it.each(["", "which,date,close"])("is known without a name for its column (%j)", async (header) => {
    const unnamed = layout(header, ["AAA", "BBB"]);
    await expectError(() => readSeries(unnamed), "AMBIGUOUS_INPUT", /"AAA", "BBB"/);
    expectClose((await readSeries(unnamed, { instrument: "bbb" })).returns, times(1), 1e-9);
  });

  it("splits into rows that stand alone, and can be sent to a thread", async () => {
    const instruments = splitInstruments(await readTable(text));
    expect([...instruments.keys()]).toEqual(NAMES);
    for (const [k, name] of NAMES.entries())
      expectClose(readInstrument(structuredClone(instruments.get(name)())).returns, times(k), 1e-9);
  });

  it("names the file's line of a bad cell", async () => {
    const line = text.split("\n").indexOf(row(BARS[20], 2)) + 1;
    const damaged = text.replace(row(BARS[20], 2), `${NAMES[2]},${BARS[20].date},oops`);
    const message = new RegExp(`^Line ${line} has "oops"`);
    await expectError(() => readSeries(damaged, { instrument: NAMES[2] }), "BAD_VALUE", message);
    const instruments = splitInstruments(await readTable(damaged));
    await expectError(() => readInstrument(instruments.get(NAMES[2])()), "BAD_VALUE", message);
  });

  it.each([
    ["one instrument", (table) => seriesOfTable(table, { instrument: "1" })],
    ["all of them", (table) => [...splitInstruments(table).values()].map((rows) => readInstrument(rows()))],
  ])("is walked once for %s", async (_, read) => {
    const table = await readTable(text);
    const forEachRow = vi.fn(table.forEachRow);
    read({ ...table, forEachRow });
    expect(forEachRow).toHaveBeenCalledTimes(1);
  });
});

describe("instruments", () => {
  it("are not found in a plain file", async () => {
    const text = file("date,close", (b) => `${b.date},${b.close}`);
    expect(splitInstruments(await readTable(text))).toBeUndefined();
    await expectError(() => readSeries(text, { instrument: "A" }), "BAD_OPTION", /no column of instruments/);
  });

  it("may go unnamed in some rows of a table of one, the first among them", async () => {
    const text = file("code,date,close", (b) => `${b.i % 2 ? "A" : ""},${b.date},${b.close}`);
    expectClose((await readSeries(text, { instrument: "A" })).returns, RETURNS, 1e-9);
    expectClose(readInstrument(splitInstruments(await readTable(text)).get("A")()).returns, RETURNS, 1e-9);
  });

  it("must be named in every row of a long table", () =>
    expectError(
      () => readSeries(`${grouped("code,date,close")}\n,2021-01-04,1`, { instrument: "1" }),
      "BAD_VALUE",
      /Line 122/,
    ));

  it("are chosen on the command line", () => {
    const input = interleaved("code,date,close");
    expect(tailrisk(["describe", "-"], { input }).status).toBe(1);
    const { status, stderr } = tailrisk(["describe", "-", "--instrument", "000001"], { input });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/Kept "000001", of 4 instruments/)]);
  });

  it("are chosen in forecast and trade files, whose spellings are those of any table", async () => {
    const two = BARS.slice(0, 2);
    const forecasts = file(
      "date,symbol,return,var",
      (b) => `${b.serial},A,1%,0.5\n${b.serial},B,(2%),0.03`,
      two,
    );
    expect([...readForecasts(await readTable(forecasts), { instrument: "B" }).returns]).toEqual([
      -0.02, -0.02,
    ]);
    const trades = file(
      "symbol,entry time,side,profit",
      (b) => `A,${b.seconds},buy,1\nB,${b.seconds},sell,5.5-`,
      two,
    );
    expect((await readTrades(trades, { instrument: "B" })).trades).toEqual(
      two.map(({ date }) => ({ date, side: "short", profit: -5.5 })),
    );
  });
});
