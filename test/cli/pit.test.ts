import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { simulateWithPit } from "../../bench/rejections.js";
import { backtest } from "../../src/index.js";
import { readForecasts } from "../../src/read/read-forecasts.js";
import { readTable } from "../../src/read/table/read-table.js";
import { scratchFolder, tailrisk } from "../support/cli.js";
import { expectClose, expectError } from "../support/expect.js";

const input = simulateWithPit("ES × 0.8", 400, 0.95, 1);
const { returns, valueAtRisk, pit } = input;
const cwd = scratchFolder();

function csvOf(columns) {
  const values = [returns, ...Object.values(columns)];
  const rows = Array.from(returns, (_, day) => values.map((column) => column[day]).join());
  return [["return", ...Object.keys(columns)].join(), ...rows].join("\n");
}

const read = async (columns, options = {}) => readForecasts(await readTable(csvOf(columns)), options);

describe("a file's pit", () => {
  it.each([
    [{ var: valueAtRisk, pit }, "model"],
    [{ a_PIT: pit, A_VaR: valueAtRisk }, "a"],
    [{ "VaR.x": valueAtRisk, "pit.x": pit }, "x"],
    [{ "ES 2_var": valueAtRisk, "ES 2_pit": pit }, "ES 2"],
    [{ var: valueAtRisk, u: pit }, "model", { columns: { pit: "u" } }],
  ])("is found by its name (%#)", async (columns, name, options = {}) => {
    const { models } = await read(columns, options);
    expect([...models].map(([own, model]) => [own, model.pit])).toEqual([[name, pit]]);
  });

  it("is left alone, with a note, where its model has no VaR", async () => {
    const { models, notes } = await read({ VaR_PIT: valueAtRisk, other_pit: pit });
    expect([...models].map(([name, model]) => [name, model.pit])).toEqual([["PIT", undefined]]);
    expect(notes.join()).toMatch(/Did not use "other_pit"/);
  });

  it("may be in percent only with percent signs", async () => {
    const { models, notes } = await read({ var: valueAtRisk, pit: Array.from(pit, (u) => `${100 * u}%`) });
    expectClose(models.get("model").pit, pit, 1e-12);
    expect(notes.join()).toMatch(/from percent to probabilities/);
    const bare = { var: valueAtRisk, pit: pit.with(3, 37) };
    await expectError(() => read(bare), "BAD_VALUE", /Line 5 has 37 in "pit", which is no probability/);
  });

  it("is turned round if it is reversed, and set aside if it is another day's, each with a note", () => {
    const pits = { right: pit, reversed: pit.map((u) => 1 - u), late: pit.map((_, day) => pit.at(day - 1)) };
    const columns = Object.entries(pits).flatMap(([name, own]) => [
      [`${name}_var`, valueAtRisk],
      [`${name}_pit`, own],
    ]);
    writeFileSync(join(cwd, "three.csv"), csvOf(Object.fromEntries(columns)));
    const { stdout, stderr } = tailrisk(["backtest", "three.csv", "--level", "0.95", "--json"], { cwd });
    const results = Object.fromEntries(JSON.parse(stdout).map((result) => [result.model, result]));
    for (const name of ["right", "reversed"]) {
      expectClose(results[name].shortfallSeverity.pValue, backtest(input).shortfallSeverity.pValue, 1e-9);
      expect(results[name].verdict).toContain("ES too small");
    }
    expect(results.late.findings.map(({ name }) => name)).not.toContain("ES too small");
    expect(stderr).toMatch(/Took 1 − pit for "reversed"/);
    expect(stderr).toMatch(/"late": Its pit and its VaR disagree/);
    expect(stderr).not.toContain('"right"');
  });
});
