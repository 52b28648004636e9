import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratchFolder, tailrisk } from "../support/cli.js";
import { priceFile, priceRows, writeMarket } from "./market.js";

const NAMES = ["S2", "S0", "S1"];
const rowsOf = (name) => priceRows(Number(name[1]) + 1);
const columns = NAMES.map(rowsOf);
const cwd = scratchFolder({
  "long.csv": [
    "symbol,date,close",
    ...NAMES.flatMap((name) => rowsOf(name).map((row) => `${name},${row}`)),
  ].join("\n"),
  "wide.csv": [
    ["date", ...NAMES],
    ...columns[0].map((row, day) => [row.slice(0, 10), ...columns.map((own) => own[day].slice(11))]),
  ].join("\n"),
  "holidays.csv": "date\n2016-07-18\n",
});
for (const folder of ["market", "mixed", "late"]) writeMarket(join(cwd, folder), 3);
writeFileSync(join(cwd, "mixed/S1.csv"), "nothing\n");
writeFileSync(join(cwd, "late/S1.csv"), priceFile(2, 398));

const run = (...args) => tailrisk(["forecast", ...args], { cwd });
const json = (...args) => JSON.parse(run(...args, "--json").stdout);
const bare = ({ instrument, unit, frequency, notes, ...risk }) => risk;

describe("forecast --all", () => {
  it.each([
    "--levels 95%,0.99 --sides long,short --position 5000 --holidays holidays.csv",
    "--model garch+evt --tail-fraction 0.15 --window 300 --horizon 5 --paths 1000 --seed 7",
    "--tail-fraction 0.15 --date 2016-06-01 --exclude 2016-03-01 --from 2015-02-02 --calendar XNYS",
  ])("agrees with one file's forecast under %s", (text) => {
    const flags = text.split(" ");
    const alone = Object.fromEntries(NAMES.map((name) => [name, json(`market/${name}.csv`, ...flags)]));
    for (const [input, order] of [
      ["market", NAMES.toSorted()],
      ["long.csv", NAMES],
      ["wide.csv", NAMES],
    ]) {
      const rows = json(input, "--all", ...flags);
      expect([...new Set(rows.map(({ instrument }) => instrument))]).toEqual(order);
      expect(rows.map(bare)).toEqual(order.flatMap((name) => alone[name]));
    }
  });

  it.each([[[]], [["--csv"]], [["--json"]]])(
    "gives the same bytes for any number of workers, with %j",
    (flags) => {
      const [one, three] = ["1", "3"].map((workers) => run("mixed", "--all", "--workers", workers, ...flags));
      expect(three).toEqual(one);
      expect(one.status).toBe(1);
      expect(one.stdout).toMatch(/S0[\s\S]*S1[\s\S]*S2/);
      expect(one.stderr).toMatch(
        /^note: 3 instruments: 1 with an error, 0 with a warning\.\nerror: S1: [^\n]*\n$/,
      );
    },
  );

  it("fails on a warning only under --strict", () => {
    const [plain, strict] = [run("late", "--all"), run("late", "--all", "--strict")];
    expect([plain.status, strict.status, run("market", "--all", "--strict").status]).toEqual([0, 1, 0]);
    expect(strict.stdout).toBe(plain.stdout);
    expect(strict.stderr).toContain("1 instrument has a warning (STALE_DATA on 2016-07-13)");
  });

  it.each([
    "market --all --model garhc",
    "market --all --model pooled --tail-fraction 0.1",
    "market --all --model garch+evt --tail-fraction 7",
    "market --all --model harq --horizon 5",
    "market --all --window 10",
    "market --all --sides both",
    "market --all --exclude yesterday",
    "market --all --calendar moon",
    "market --all --unit euros",
    "market --all --session noon",
    "market --all --workers 0",
    "market --all --csv --json",
    "long.csv --all --instrument S1",
    "long.csv --all --columns close=Nope",
    "market/S0.csv --workers 2",
  ])("refuses %s once", (text) => {
    const { status, stdout, stderr } = run(...text.split(" "));
    expect([status, stdout, stderr.match(/^error: /gm)?.length]).toEqual([2, "", 1]);
  });
});

describe("forecast without --all", () => {
  it.each(["market", "long.csv", "wide.csv"])("names it for %s", (input) => {
    expect(run(input)).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining("add --all") });
  });

  it("prints one file's rows of the CSV", () => {
    const [header, ...rows] = run("market", "--all", "--csv").stdout.split("\n");
    expect(run("market/S0.csv", "--csv").stdout).toBe(`${[header, ...rows.slice(0, 2)].join("\n")}\n`);
  });
});
