import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { simulate } from "../../bench/rejections.js";
import { backtest, compareModels, readSeries, roll, seriesFromReturns, study } from "../../src/index.js";
import { rankingTable } from "../../src/present/backtests.js";
import { findingCell, verdictText } from "../../src/present/findings.js";
import { parseStudy, renderReport } from "../../src/report/index.js";
import { FORMAT_1 } from "../report/edits.js";
import { tailrisk } from "../support/cli.js";
import { describeShared, SP500_PATH, sharedPath } from "../support/shared.js";
import { expectCoherent, expectLossesInOrder, shownRows } from "./shown-verdicts.js";

const quick = { workers: 1, resamples: 999, simulations: 99, levels: [0.975, 0.99] };
const correct = simulate("correct", 1500, 0.99, 1);
const made = await study(seriesFromReturns({ returns: correct.returns, unit: "percent" }), {
  ...quick,
  models: ["garch+t", "ewma+normal", "constant+fhs"],
  window: 500,
  refit: 100,
});

describe("the p-values beside a verdict", () => {
  it("are those that decide it, in the terminal's table and in the report", () => {
    expect(expectCoherent(made).length).toBeGreaterThan(1);
    expect(made.backtests.map(({ verdict }) => verdict)).toContain("held up");
  });

  it("are not rounded down to the cut-off", () => {
    const cellOf = (pValue) =>
      findingCell(
        { days: 1, findings: [{ name: "clustered hits", pValue, found: pValue <= 0.025 }] },
        "cluster",
      );
    expect([0.0249, 0.0251].map(cellOf)).toEqual(["[0.025]", "0.026"]);
  });

  it("follow it where it stands alone", () => {
    const findings = [0.012, 0.5, 0.0001].map((pValue) => ({ pValue, found: pValue < 0.025 }));
    expect(verdictText({ verdict: "too many hits, ES too small", findings }, "daily")).toBe(
      "too many hits, ES too small (p 0.012, <.001)",
    );
  });

  it("are drawn for a study that was saved without findings", () => {
    const stored = parseStudy(FORMAT_1);
    expectCoherent(stored);
    expect(shownRows(stored)[0][0]).toMatchObject({
      count: expect.stringMatching(/0\.\d{3}/),
      cluster: "-",
      foreseen: "-",
    });
    expect(renderReport(stored)).toContain("saved without the p-values of clustering");
    const backtests = made.backtests.map(({ findings, ...test }) => {
      const kept = findings.filter(({ name, found }) => found && /^too|^ES/.test(name));
      return { ...test, verdict: kept.map(({ name }) => name).join(", ") || "held up" };
    });
    expect(expectCoherent({ ...made, backtests }).length).toBeGreaterThan(0);
  });
});

it("the losses shown are those ranked, although a model that missed the wild days has a lower one of its own", () => {
  const wild = (values) => values.map((value, day) => (day < 500 ? 10 : 1) * value);
  const full = { returns: wild(correct.returns), valueAtRisk: wild(correct.valueAtRisk), level: 0.99 };
  const gappy = {
    ...full,
    valueAtRisk: full.valueAtRisk.map((x) => 1.5 * x),
    status: Array(1500).fill("ok").fill("failed", 0, 500),
  };
  const results = compareModels({ full, gappy });
  expect(results[0].quantileLoss).toBeGreaterThan(results[1].quantileLoss);
  const { title, header, rows } = rankingTable(results);
  const [first, second] = rows.map((row) => Number(row[header.indexOf("loss")]));
  expect(first).toBeLessThan(second);
  expect(title).toMatch(/in 1,500 tests; ranked by quantile loss on 1,000 common ones/);
});

it("the S&P 500 has one 10-day verdict on 4,094 days and on 4,093", async () => {
  const series = await readSeries(readFileSync(SP500_PATH));
  const { returns, forecasts } = roll(series, {
    model: "ewma+normal",
    window: 1000,
    horizon: 10,
    levels: [0.99],
    paths: 300,
  });
  const results = [4095, 4094, 4093].map((days) =>
    backtest({
      returns: returns.slice(-days),
      valueAtRisk: forecasts[0].valueAtRisk.slice(-days),
      level: 0.99,
      horizon: 10,
    }),
  );
  expect(new Set(results.map(({ hits }) => hits)).size).toBeGreaterThan(1);
  expect(results.map(({ verdict }) => verdict)).toEqual(Array(3).fill(results[0].verdict));
  expect(results[0].verdict).toMatch(/^too many hits/);
});

describeShared("verdicts on awkward files", () => {
  const command = (name) =>
    tailrisk(["backtest", sharedPath(`data/awkward/${name}`)]).stdout.replace(/\s+/g, " ");
  const read = (path) => readSeries(readFileSync(sharedPath(`data/${path}`)));

  it("an absurd VaR has hits that could be foreseen", () => {
    expect(command("absurd-var.csv")).toMatch(
      /15\.0 hits expected .* \[0\.00\d\] - green hits could be foreseen/,
    );
  });

  it("blanks on the worst days get no clean verdict, and their losses are told", () => {
    const text = command("blank-on-worst-days.csv");
    expect(text).toMatch(/worst days missing.* 33 days .* the worst 0\.07901; 33 passed/);
    expect(text).not.toMatch(/held up|green/);
  });

  it("the pegged yuan shows the losses that are ranked", async () => {
    const models = ["garch+evt", "ewma+fhs", "ewma+normal", "constant+fhs"];
    const result = await study(await read("awkward/pegged-cny.csv"), {
      ...quick,
      models,
      from: "2004-01-01",
      window: 1000,
      refit: 20,
    });
    expectLossesInOrder(result);
    expectCoherent(result);
  });

  it("the CSI 300 shows the p-values that decide", async () => {
    const models = ["garch+evt", "gjr+evt", "rgarch+evt", "harq+evt", "constant+fhs"];
    const result = await study(await read("csi300-15min.csv"), { ...quick, models, window: 765 });
    expectCoherent(result);
    const gjr = shownRows(result)[1].find(({ model }) => model === "gjr+evt");
    expect(gjr).toMatchObject({ hits: "13", count: "[0.024]", verdict: "too many hits" });
  });
});
