import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { priceRows } from "../batch/market.js";
import { scratchFolder, tailrisk } from "../support/cli.js";

const rows = priceRows(1).map((row) => row.split(","));
const [SPLIT] = rows.at(-3);
const fileOf = (header, cell) => `${header}\n${rows.map((row, i) => `${row[0]},${cell(row, i)}\n`).join("")}`;
const change = (i) => Math.log(rows[i][1] / rows[Math.max(i - 1, 0)][1]);
const FILES = {
  "clean.csv": fileOf("date,close", ([, close]) => close),
  "split.csv": fileOf("date,close", ([date, close]) => (date < SPLIT ? close : close / 2)),
  "money.csv": fileOf("date,pnl", (_, i) => (1e6 * change(i)).toFixed(2)),
  "calm.csv": fileOf("date,return", (_, i) => (10 * change(i)).toFixed(6)),
};
const cwd = scratchFolder(FILES);
const run = (line) => {
  const result = tailrisk(line.split(" "), { cwd });
  return { ...result, text: result.stdout.replace(/\s+/g, " ") };
};
const SIZE = "--allowed-loss 1000 --average-loss 50";
const REASON = new RegExp(`\\nerror: [^\\n]*SUSPECT_DAY on ${SPLIT}[^\\n]*--strict[^\\n]*\\n$`);

describe.each([
  ["forecast", "--model ewma+normal"],
  ["study", "--models ewma+normal --days 20"],
  ["size", `--model ewma+normal ${SIZE}`],
])("tailrisk %s", (command, flags) => {
  it("prints a warning with its table, and fails on it only under --strict", () => {
    const [lenient, strict] = ["", " --strict"].map((flag) => run(`${command} split.csv ${flags}${flag}`));
    expect(lenient.text).toMatch(
      new RegExp(`window of 399 days .*see warning.* Warning.*--exclude ${SPLIT}`),
    );
    expect([lenient.status, strict.status, strict.stdout]).toEqual([0, 1, lenient.stdout]);
    expect(strict.stderr).toMatch(REASON);
  });

  it("passes --strict once the warning's remedy is taken", () => {
    const { status, text } = run(`${command} split.csv ${flags} --strict --exclude ${SPLIT}`);
    expect([status, /warning/i.test(text)]).toEqual([0, false]);
  });
});

describe("tailrisk size", () => {
  it("gives each position its forecast's model, window and warnings", () => {
    const { positions } = JSON.parse(run(`size split.csv --model ewma+normal ${SIZE} --json`).stdout);
    const warnings = [expect.objectContaining({ code: "SUSPECT_DAY", date: SPLIT })];
    expect(positions).toMatchObject(Array(2).fill({ model: "ewma+normal", window: 399, warnings }));
  });

  it.each([
    ["money.csv --unit money", /profits in money/],
    ["calm.csv", /unit is in doubt.*--unit/],
  ])("refuses %s", (file, message) => {
    expect(run(`size ${file} ${SIZE}`)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });
});

it("describe gives bare numbers and the warning where the unit is in doubt", () => {
  expect(run("describe calm.csv").text).toMatch(/Returns, in the file's unit [^%]* Tests.* Warning: /);
});

describe("tailrisk batch", () => {
  mkdirSync(join(cwd, "market"));
  for (const name of ["clean.csv", "split.csv"]) writeFileSync(join(cwd, "market", name), FILES[name]);
  const batch = (out, flags = "") => run(`batch market --out ${out} --models ewma+normal --days 20${flags}`);
  const summaryIn = (out) => readFileSync(join(cwd, out, "summary.csv"), "utf8");

  it("counts and lists the warnings, and keeps them for results that it reuses", () => {
    const first = batch("out");
    const summary = summaryIn("out");
    expect(first.status).toBe(0);
    expect(first.text).toContain(`1 with a warning. instrument warnings split SUSPECT_DAY on ${SPLIT}`);
    expect(summary).toMatch(new RegExp(`^clean,.*,399,,\\nsplit,.*,399,SUSPECT_DAY,.*${SPLIT}`, "m"));

    const again = batch("out", " --strict --json");
    expect(JSON.parse(again.stdout)).toMatchObject({
      reused: 2,
      warned: 1,
      warnings: [{ instrument: "split", code: "SUSPECT_DAY", date: SPLIT }],
    });
    expect([again.status, summaryIn("out")]).toEqual([1, summary]);
    expect(`\n${again.stderr}`).toMatch(REASON);
  });
});
