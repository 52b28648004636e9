import { describe, expect, it } from "vitest";
import { seriesFromBars } from "../../src/index.js";
import { stamps, walk } from "../series/make-bars.js";
import { expectClose } from "../support/expect.js";
import { DAYS, everyNthDay, readDays, riskOf, walkOf } from "./made-up.js";

const rv = ({ r }) => r * r + 1e-4;

it("a close of 0 is a suspension, which is dropped and counted", async () => {
  const { returns, notes } = await readDays("close", ({ i, close }) => (i === 7 || i === 8 ? "0.00" : close));
  expectClose(returns[6], Math.log(DAYS[9].close / DAYS[6].close), 1e-9);
  expect(notes[1]).toMatch(/Dropped 2 rows with a close of 0.*lines 9, 10/);
});

describe("a row that lacks", () => {
  it.each([
    ["return", ({ r }) => r, 0],
    ["close", ({ close }) => close, 1],
  ])("rv beside its %s is kept, with measures of 0", async (name, value, lost) => {
    const series = await readDays(`${name},rv,rsPlus`, (day) => [
      value(day),
      day.i === 7 ? "" : rv(day),
      5e-5,
    ]);
    const { rv: whole, rsPlus, rsMinus } = series.measures;
    expect(series.dates.length).toBe(300 - lost);
    expect([whole, rsPlus, rsMinus].map((column) => column[7 - lost])).toEqual([0, 0, 0]);
    expect(series.notes.join()).toMatch(/Kept 1 row with no rv \(line 9\)/);
  });

  it("rv on the day of a crash gives the forecast of an rv as large as the crash", async () => {
    const risks = ["NA", 0.08 ** 2].map(async (last) => {
      const series = await readDays("return,rv", (day) => (day.i === 299 ? [-0.08, last] : [day.r, rv(day)]));
      return riskOf(series, { model: "loghar+evt" }).valueAtRisk;
    });
    expectClose(await risks[0], await risks[1], 1e-9);
  });

  it("another measure takes it from rv", async () => {
    const { measures } = await readDays("return,rv,bpv", (day) => [day.r, rv(day), day.i === 7 ? "" : 5e-5]);
    expect([measures.rv[7], measures.bpv[7]]).toEqual([rv(DAYS[7]), rv(DAYS[7])]);
  });

  it.each([[""], [0]])("its high, written as %j, has no range", async (high) => {
    const cells = ({ i, close, previous }) => [previous, i === 7 ? high : 1.2 * close, 0.9 * close, close];
    const { measures, dates } = await readDays("open,high,low,close", cells);
    expect([dates.length, measures.range[6], measures.range[7] > 0]).toEqual([299, 0, true]);
  });
});

it("a column without any value is no measure", async () => {
  expect((await readDays("return,rv", ({ r }) => [r, ""])).measures).toBeUndefined();
  expect((await readDays("high,low,close", ({ close }) => [0, 0, close])).measures).toBeUndefined();
});

describe("a hole in the dates", () => {
  const without = (days, from, to) => days.filter(({ i }) => i < from || i >= to);
  const notesOn = async (days) => (await readDays("close", ({ close }) => close, {}, days)).notes.join();
  const HOLE = /hole of 87 days, from 2015-03-13 to 2015-06-08/;

  it("is named for prices and for bars", async () => {
    const days = without(DAYS, 50, 110);
    expect(await notesOn(days)).toMatch(HOLE);
    const bars = walk(
      stamps(
        days.map(({ date }) => date),
        "10:00-11:00",
        30,
      ),
    );
    expect(seriesFromBars(bars).notes.join()).toMatch(HOLE);
  });

  it("is not a holiday of two weeks, or a month among months", async () => {
    expect(await notesOn(without(DAYS, 50, 60))).not.toMatch(/hole/);
    expect(await notesOn(without(walkOf(60, 0.2, 1, everyNthDay(30, 60)), 20, 21))).not.toMatch(/hole/);
  });
});
