import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readSeries, sliceSeries } from "../../src/index.js";
import { barsCsv, scratchFolder, tailrisk } from "../support/cli.js";
import { expectClose, expectError } from "../support/expect.js";
import { codesOf, DAYS, readDays } from "./made-up.js";

const PERIOD = { from: DAYS[100].date, to: DAYS[249].date };
const INSIDE = DAYS.slice(100, 250);
const closes = (changes) => (day) => changes[day.i] ?? day.close;

describe("from and to", () => {
  it("leave out bad closes, text, splits and gaps unjudged, and keep the first return", async () => {
    const series = await readDays("close", closes({ 5: -37, 9: "oops", 20: 1, 30: "", 250: -1 }), PERIOD);
    expect(series.dates).toEqual(INSIDE.map(({ date }) => date));
    expectClose(
      series.returns,
      INSIDE.map(({ r }) => r),
      1e-9,
    );
    expect(series.notes.slice(1)).toEqual([expect.stringMatching(/^Left out/)]);
  });

  it("still judge what lies within", () =>
    expectError(() => readDays("close", closes({ 100: -37 }), PERIOD), "BAD_VALUE", /Line 102 .*--from/));

  it.each([[-37], ["oops"]])("start a day later where the close before is %s", async (close) => {
    expect((await readDays("close", closes({ 99: close }), PERIOD)).dates[0]).toBe(DAYS[101].date);
  });

  it.each([[0], [""]])("reach back over a close of %j", async (close) => {
    const { returns } = await readDays("close", closes({ 99: close }), PERIOD, DAYS.toReversed());
    expectClose(returns[0], DAYS[99].r + DAYS[100].r, 1e-9);
  });

  it("leave out closes that conflict", async () => {
    const twice = (i) => [...DAYS, { ...DAYS[i], close: 7 }];
    expect((await readDays("close", closes({}), PERIOD, twice(50))).dates[0]).toBe(PERIOD.from);
    expect((await readDays("close", closes({}), PERIOD, twice(99))).dates[0]).toBe(DAYS[101].date);
  });

  it("leave out the measures of the day before", async () => {
    const { measures } = await readDays("close,rv", ({ i, close }) => [close, i < 100 ? -999 : 1e-4], PERIOD);
    expect([...measures.rv]).toEqual(INSIDE.map(() => 1e-4));
  });

  it("come before the unit is guessed", async () => {
    const series = await readDays("return", ({ i, r }) => (i < 100 ? 100 * r : r), PERIOD);
    expect([series.unit, codesOf(series), series.returns.length]).toEqual(["fraction", [], 150]);
  });

  it("must hold a date", async () => {
    const read = (options) => () => readDays("close", closes({}), options);
    await expectError(read({ from: "2030-01-01" }), "TOO_LITTLE_DATA", /runs from 2015-01-05/);
    await expectError(read({ to: "2015-1-5" }), "BAD_OPTION", /calendar date/);
    await expectError(() => readSeries("r\n0.01\n-0.01", PERIOD), "TOO_LITTLE_DATA", /without dates/);
  });

  it("reach every instrument of a batch", () => {
    const rows = DAYS.map((day) => `A,${day.date},${closes({ 5: -37 })(day)}`);
    const folder = scratchFolder({ "all.csv": `symbol,date,close\n${rows.join("\n")}` });
    const flags = ["--from", DAYS[10].date, "--models", "ewma+normal", "--workers", "1", "--days", "20"];
    const { status, stderr } = tailrisk([
      "batch",
      join(folder, "all.csv"),
      "--out",
      join(folder, "out"),
      ...flags,
    ]);
    expect(status, stderr).toBe(0);
    expect(readFileSync(join(folder, "out/summary.csv"), "utf8")).toMatch(/^A,/m);
  });
});

describe("from and to, on bars,", () => {
  const text = barsCsv(40);
  const period = { from: "2001-01-15", to: "2001-02-07" };

  it.each([[{}], [{ dayEnds: "11:00" }]])("give the days of the whole file, with %j", async (options) => {
    const whole = sliceSeries(await readSeries(text, options), period.from, "2001-02-08");
    const spoilt = text.replace(/^(2001-(?:01-03|02-15) 10:00,.*,).*$/gm, "$1-5");
    const { dates, returns, measures } = await readSeries(spoilt, { ...options, ...period });
    expect([dates, returns, measures]).toEqual([whole.dates, whole.returns, whole.measures]);
  });

  it("do not make a half day look unfinished", async () => {
    const halfDay = text.replace(/^2001-02-07 1[1-4].*\n/gm, "");
    expect((await readSeries(halfDay.slice(0, halfDay.indexOf("2001-02-08")))).unfinished).toBe(period.to);
    const series = await readSeries(halfDay, period);
    expect([series.dates.at(-1), series.unfinished]).toEqual([period.to, undefined]);
  });
});
