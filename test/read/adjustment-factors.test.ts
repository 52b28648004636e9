import { describe, expect, it } from "vitest";
import { readInstruments, readSeries } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { DAYS, readDays } from "./made-up.js";

const LOGS = DAYS.slice(1).map(({ r }) => r);
/** A 3-for-2 split on day 100, and a payout of 1% on day 200. */
const share = (i) => (i >= 100 ? 2 / 3 : 1) * (i >= 200 ? 0.99 : 1);
const traded = ({ i, close }) => close * share(i);
const multiplying = (day) => [traded(day), 7 / share(day.i)];

describe("an adjustment factor", () => {
  it.each([
    ["adj_factor", (i) => 7 / share(i)],
    ["复权因子", (i) => share(299) / share(i)],
    ["CFACPR", (i) => share(i) / share(299)],
    ["AdjustmentFactor", (i) => share(i) / share(i - 1)],
    ["split_coefficient", (i) => (share(i) === share(i - 1) ? "" : share(i - 1) / share(i))],
    ["factor", (i) => (i % 7 === 3 ? "NA" : 1 / share(i))],
  ])("in %s takes splits and payouts out of the returns, and leaves the closes", async (name, factor) => {
    const { returns, close, notes } = await readDays(`close,${name}`, (day) => [traded(day), factor(day.i)]);
    expectClose(returns, LOGS, 1e-9);
    expect([...close]).toEqual(DAYS.slice(1).map(traded));
    expect(notes.slice(1)).toEqual([expect.stringMatching(/by the adjustment factor, on 2 days/)]);
  });

  it("does so newest first, on the first day of a period, and in a long table", async () => {
    expectClose((await readDays("close,adj_factor", multiplying, {}, DAYS.toReversed())).returns, LOGS, 1e-9);
    const { returns } = await readDays("close,adj_factor", multiplying, { from: DAYS[100].date });
    expectClose(returns, LOGS.slice(99), 1e-9);
    const rows = DAYS.map((day) => `A,${day.date},${multiplying(day)}\nB,${day.date},${day.close},3`);
    const { A, B } = await readInstruments(`symbol,date,close,adj_factor\n${rows.join("\n")}`);
    expectClose(A.returns, LOGS, 1e-9);
    expect(B.notes).toHaveLength(1);
  });

  it("does so for bars", async () => {
    const rows = DAYS.flatMap((day) =>
      ["10:00", "10:30"].map((at) => `${day.date} ${at},${multiplying(day)}`),
    );
    expectClose((await readSeries(`time,close,adj_factor\n${rows.join("\n")}`)).returns, LOGS, 1e-9);
  });

  it("is not applied twice, beside an adjusted close or a previous close", async () => {
    const adjusted = await readDays("close,adj_factor", ({ i, close }) => [close, 1 / share(i)]);
    expectClose(adjusted.returns, LOGS, 1e-9);
    expect(adjusted.notes[1]).toMatch(/^Left out the adjustment factor/);
    const stated = await readDays("close,adj_factor,pre_close", (day) => [
      ...multiplying(day),
      day.previous * share(day.i),
    ]);
    expectClose(stated.returns, LOGS, 1e-9);
    expect(stated.notes).toHaveLength(2);
  });

  it("is passed over where a wrong one would make a move", async () => {
    const { returns, notes } = await readDays("close,adj_factor", (day) =>
      day.i === 50 ? [traded(day), 1] : multiplying(day),
    );
    expectClose(returns, LOGS, 1e-9);
    expect(notes[2]).toMatch(/^Passed over an adjustment factor.* 2 days/);
  });
});

it("notes an adjusted close that ends far from the traded one, since quantities are valued by it", async () => {
  const notesAt = async (scale, days) =>
    (await readDays("close,adj_close", (day) => [traded(day), scale * day.close], {}, days)).notes.join();
  for (const days of [DAYS, DAYS.toReversed()]) {
    expect(await notesAt(1, days)).toMatch(/value, not its quantity/);
    expect(await notesAt(share(299), days)).not.toMatch(/quantity/);
  }
});

describe("in a wide table, a column that only helps to read an instrument", () => {
  const tableOf = (names, cells) =>
    [`date,${names}`, ...DAYS.map((day) => `${day.date},${cells(day)}`)].join("\n");
  const factor = ({ i }) => 7 / share(i);
  const previous = (day) => day.previous * share(day.i);

  it.each([
    ["BRK.close,BRK.B.close,BRK.B.adj_factor", factor],
    ["close_BRK,close_BRK.B,CFACPR_BRK.B", factor],
    ["BRK,BRK.B,BRK.B 复权因子", factor],
    ["BRK.close,BRK.B.close,BRK.B.pre_close", previous],
    ["BRK,BRK.B,pre_close_BRK.B", previous],
  ])("goes to its instrument: %s", async (names, helper) => {
    const text = tableOf(names, (day) => [day.close, traded(day), helper(day)]);
    const all = await readInstruments(text);
    expect(Object.keys(all)).toEqual(["BRK", "BRK.B"]);
    expect(all.BRK.notes).toHaveLength(1);
    expectClose(all["BRK.B"].returns, LOGS, 1e-9);
    expectClose((await readSeries(text, { instrument: "BRK.B" })).returns, LOGS, 1e-9);
  });

  it.each([
    ["A.close,A.adj_factor,B.close,B.adj_factor", factor],
    ["A,adj_factor_A,B,adj_factor_B", factor],
    ["A.close,A.pre_close,B.close,B.pre_close", previous],
    ["A,A,B,B\ndate,close,pre_close,close,pre_close", previous],
    ["A,A,B,B\ndate,close,adj_factor,close,adj_factor", factor],
  ])("goes with a close that is chosen by its column, and with no other: %j", async (names, helper) => {
    const idle = (day) => (helper === factor ? 1 : day.previous);
    const text = tableOf(names, (day) => [day.close, idle(day), traded(day), helper(day)]);
    const [a, b] = await Promise.all([2, 4].map((close) => readSeries(text, { columns: { close } })));
    expectClose(b.returns, LOGS, 1e-9);
    expectClose(a.returns, LOGS, 1e-9);
    expect(a.notes.join()).not.toMatch(/factor|previous/);
  });

  it("leaves alone the chosen close of an instrument that has none", async () => {
    const text = tableOf("A.close,A.adj_factor,B.close", (day) => [...multiplying(day), traded(day)]);
    const { returns } = await readSeries(text, { columns: { close: "B.close" } });
    expectClose(returns[99], LOGS[99] + Math.log(2 / 3), 1e-9);
  });

  it("keeps another instrument's high, low and realized variance from a chosen close", async () => {
    const names = "A,A,A,A,B,B\ndate,close,high,low,rv,close,volume";
    const text = tableOf(names, ({ close, r }) => [close, 1.02 * close, 0.98 * close, r * r, close, 100]);
    const [a, b] = await Promise.all([2, 6].map((close) => readSeries(text, { columns: { close } })));
    expect(a.measures.rv).toBeDefined();
    expect(b.measures?.rv).toBeUndefined();
    expect(b.notes.join()).not.toMatch(/high|low/);
  });

  it("goes with any chosen close if it names no instrument", async () => {
    for (const names of ["mid,other,adj_factor", "mid,adj_open,adj_factor", "mid,B.close,factor"]) {
      const text = tableOf(names, (day) => [traded(day), day.close, factor(day)]);
      expectClose((await readSeries(text, { columns: { close: "mid" } })).returns, LOGS, 1e-9);
    }
  });

  it("may be a realized measure", async () => {
    const text = tableOf("A.ret,A.rv,A.bpv,B.ret,B.rv", ({ r }) => [r, 2 * r * r, r * r, r, r * r]);
    const { A, B } = await readInstruments(text);
    expect([...A.measures.bpv]).toEqual(DAYS.map(({ r }) => r * r));
    expect(B.measures.bpv).toBeUndefined();
  });

  it("is no instrument where the table has only one", async () => {
    const text = tableOf("KO.Open,KO.Close,KO.adj_factor", (day) => [traded(day), ...multiplying(day)]);
    const all = await readInstruments(text);
    expect(Object.keys(all)).toEqual(["KO"]);
    expectClose(all.KO.returns, LOGS, 1e-9);
  });

  it("is not seen in a London listing, or in a factor's own index", async () => {
    const namesIn = async (names) =>
      Object.keys(await readInstruments(tableOf(names, (day) => [day.close, traded(day)])));
    expect(await namesIn("VOD.Close,VOD.L.Close")).toEqual(["VOD", "VOD.L"]);
    expect(await namesIn("Market,Size factor")).toEqual(["Market", "Size factor"]);
  });
});
