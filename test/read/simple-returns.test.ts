import { describe, expect, it } from "vitest";
import { seriesFromReturns } from "../../src/index.js";
import { tailrisk } from "../support/cli.js";
import { expectClose, expectError } from "../support/expect.js";
import { DAYS, readDays, riskOf } from "./made-up.js";

const LOGS = DAYS.map(({ r }) => r);
const SIMPLE = DAYS.map(({ simple }) => simple);
const simple = (day) => day.simple;

describe("simple returns", () => {
  it.each([
    "RET",
    "pct_chg",
    "pctChg",
    "ChangeRatio",
    "Change %",
    "涨跌幅(%)",
    "日增长率",
    "simple_return",
    "Dretwd",
  ])("are converted under the name %s, in either unit", async (name) => {
    expectClose((await readDays(name, simple)).returns, LOGS, 1e-9);
    const inPercent = await readDays(name, (day) => 100 * day.simple);
    expectClose(
      inPercent.returns,
      LOGS.map((r) => 100 * r),
      1e-9,
    );
    expect(inPercent.notes.join()).toMatch(/Converted the simple returns/);
  });

  it.each(["return", "ret", "收益率"])("stay as they are under the name %s, with a note", async (name) => {
    const { returns, notes } = await readDays(name, simple);
    expect([[...returns], notes.join()]).toEqual([SIMPLE, expect.stringMatching(/returnType/)]);
  });

  it("follow the option before the name", async () => {
    expectClose((await readDays("r", simple, { returnType: "simple" })).returns, LOGS, 1e-9);
    expect([...(await readDays("RET", simple, { returnType: "log" })).returns]).toEqual(SIMPLE);
    expectClose(seriesFromReturns({ returns: SIMPLE, returnType: "simple" }).returns, LOGS, 1e-9);
  });

  it("are known by CRSP's other columns, or by the prices beside them in either order", async () => {
    expectClose((await readDays("permno,ret", (day) => [1, day.simple])).returns, LOGS, 1e-9);
    const options = { columns: { return: 3 } };
    for (const days of [DAYS, DAYS.toReversed()]) {
      expectClose((await readDays("close,r", (d) => [d.close, d.simple], options, days)).returns, LOGS, 1e-9);
      expectClose(
        (await readDays("close,pct_chg", (d) => [d.close, d.r], options, days)).returns,
        LOGS,
        1e-9,
      );
    }
  });

  it("are a fund's growth, beside its values", async () => {
    const cells = ({ close, simple }) => [close / 100, close / 100 + 0.3, 100 * simple];
    expectClose(
      (await readDays("单位净值,累计净值,日增长率", cells)).returns,
      LOGS.map((r) => 100 * r),
      1e-9,
    );
  });

  it("give the amounts of the same log returns", async () => {
    const [risk, twin] = [await readDays("simple", simple), seriesFromReturns({ returns: LOGS })].map(
      (series) => riskOf(series, { position: 1e6 }),
    );
    expectClose(risk.amounts.valueAtRisk, twin.amounts.valueAtRisk, 1e-9);
  });

  it("cannot lose everything, or be money", async () => {
    const ruin = ({ i, simple }) => (i === 3 ? -1 : simple);
    await expectError(() => readDays("RET", ruin), "BAD_VALUE", /^Line 5 .* 100% or more/);
    const input = { returns: [1, -120], unit: "percent", returnType: "simple" };
    await expectError(() => seriesFromReturns(input), "BAD_VALUE", /^Row 2/);
    await expectError(() => seriesFromReturns({ ...input, unit: "money" }), "BAD_OPTION", /returnType/);
    await expectError(() => readDays("r", simple, { returnType: "simpel" }), "BAD_OPTION", /"simple"/);
  });

  it("are named on the command line", () => {
    const input = `r\n${SIMPLE.join("\n")}`;
    const { stdout } = tailrisk(["describe", "-", "--return-type", "simple", "--json"], { input });
    expectClose(JSON.parse(stdout).returns.minimum, Math.min(...LOGS), 1e-9);
  });
});
