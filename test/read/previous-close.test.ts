import { describe, expect, it } from "vitest";
import { readSeries } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { DAYS, readDays } from "./made-up.js";

const LOGS = DAYS.slice(1).map(({ r }) => r);
/** A 3-for-2 split on day 100, and a payout of 1% on day 200. */
const share = (i) => (i >= 100 ? 2 / 3 : 1) * (i >= 200 ? 0.99 : 1);
const traded = ({ i, close, previous }) => [close * share(i), previous * share(i)];

describe("the previous close", () => {
  it.each(["pre_close", "Prev Close", "preclose", "前收盘价(元)", "昨收"])(
    "in %s takes splits and payouts out of the returns, and leaves the closes",
    async (name) => {
      const { returns, close, notes } = await readDays(`close,${name}`, traded);
      expectClose(returns, LOGS, 1e-9);
      expect([...close]).toEqual(DAYS.slice(1).map((day) => traded(day)[0]));
      expect(notes.slice(1)).toEqual([expect.stringMatching(/from the previous close.* 2 days/)]);
    },
  );

  it("does so newest first, and on the first day of a period", async () => {
    expectClose((await readDays("close,pre_close", traded, {}, DAYS.toReversed())).returns, LOGS, 1e-9);
    const { returns } = await readDays("close,pre_close", traded, { from: DAYS[100].date });
    expectClose(returns, LOGS.slice(99), 1e-9);
  });

  it("does so for bars", async () => {
    const rows = DAYS.flatMap((day) => {
      const [close, previous] = traded(day);
      return [`${day.date} 10:00,${previous},${previous}`, `${day.date} 10:30,${close},${previous}`];
    });
    const { returns, measures } = await readSeries(`time,close,pre_close\n${rows.join("\n")}`, {
      overnight: true,
    });
    expectClose(returns, LOGS, 1e-9);
    expectClose(
      measures.rv,
      LOGS.map((r) => r * r),
      1e-9,
    );
  });

  it("does so across a suspension that is marked with zeros", async () => {
    const days = DAYS.flatMap((day, i) => (i === 99 || i === 98 ? { ...day, close: 0 } : day));
    days[100] = { ...days[100], previous: DAYS[97].close };
    const { returns } = await readDays("close,pre_close", traded, {}, days);
    expectClose(returns[97], Math.log(DAYS[100].close / DAYS[97].close), 1e-9);
  });

  it.each([
    ["within 0.1%", ({ i, previous }) => (i === 50 ? previous * 1.0009 : previous)],
    ["that is a settlement", ({ i, previous }) => previous * (1 + 0.004 * Math.sin(i * i))],
    ["that is rounded more coarsely", ({ previous }) => Math.round(previous)],
    ["that is adjusted differently for a time", ({ i, previous }) => (i < 40 ? previous * 1.02 : previous)],
    [
      "with bad cells",
      ({ i, previous }) => ({ 9: "x", 19: 0, 29: -1, 39: "", 49: 10 * previous })[i] ?? previous,
    ],
  ])("changes nothing when it is one %s", async (_, previous) => {
    const { returns } = await readDays("close,pre_close", (day) => [day.close, previous(day)]);
    expectClose(returns, LOGS, 1e-9);
  });

  it("tells a split from the rounding of penny prices", async () => {
    const cents = (price) => Math.round(2 * price) / 100;
    const cells = (day) => [
      cents(traded(day)[0]),
      (cents(traded(day)[1]) + (day.i % 3 ? 0 : 0.01)).toFixed(2),
    ];
    const days = DAYS.slice(0, 150);
    const { returns } = await readDays("close,pre_close", cells, {}, days);
    const from = (i) => (i === 100 ? Number(cells(days[i])[1]) : cells(days[i - 1])[0]);
    expect([...returns].map((r) => r.toFixed(9))).toEqual(
      days.slice(1).map((day) => Math.log(cells(day)[0] / from(day.i)).toFixed(9)),
    );
  });

  it("does not hide the move of a row that was dropped", async () => {
    const { returns } = await readDays("close,pre_close", (day) => [
      day.i === 50 ? "" : day.close,
      day.previous,
    ]);
    expectClose(returns[49], DAYS[50].r + DAYS[51].r, 1e-9);
  });

  it("is not used beside an adjusted close, and a previous settlement never is", async () => {
    const adjusted = await readDays("close,pre_close,adj_close", (day) => [...traded(day), day.close]);
    expectClose(adjusted.returns, LOGS, 1e-9);
    expect((await readDays("close,pre_settle", traded)).notes.join()).not.toMatch(/previous close/);
  });
});
