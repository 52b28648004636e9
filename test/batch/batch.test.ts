import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { folderNamer } from "../../src/batch/folder-names.js";
import { readSeries, study } from "../../src/index.js";
import { parseStudy } from "../../src/report/index.js";
import { ROOT, scratchFolder, tailrisk } from "../support/cli.js";
import { csvColumns } from "../support/shared.js";
import { itSlow, sweep } from "../support/suite.js";
import { priceFile, priceRows, treeOf, writeMarket } from "./market.js";

const cwd = scratchFolder();
const at = (...parts) => join(cwd, ...parts);
const MODELS = ["--models", "garch+evt,ewma+fhs"];
const batch = (input, out, ...flags) => {
  const { status, stdout, stderr } = tailrisk(["batch", input, "--out", out, ...MODELS, "--json", ...flags], {
    cwd,
  });
  return { status, stderr, ...(stdout && JSON.parse(stdout)) };
};
const inodesOf = (out) =>
  treeOf(at(out, "instruments"), (path) => `${statSync(path).ino} ${statSync(path).mtimeMs}`);

writeMarket(at("market"), 4);
const first = batch("market", "clean");
const clean = treeOf(at("clean"));
const copyOfClean = (name) => {
  cpSync(at("clean"), at(name), { recursive: true });
  return name;
};

describe("a batch", () => {
  it("writes each instrument's study, and a summary of them in order", async () => {
    const expected = await study(await readSeries(priceFile(3)), { models: MODELS[1].split(",") });
    const summary = csvColumns(at("clean/summary.csv"));
    expect(first).toMatchObject({ status: 0, instruments: 4, reused: 0, failed: 0 });
    expect(parseStudy(clean["instruments/S2/study.json"])).toEqual(expected);
    expect(summary.instrument).toEqual(["S0", "S1", "S2", "S3"].flatMap((name) => [name, name, name, name]));
    expect(summary.es.slice(8, 12).map(Number)).toEqual(
      expected.tomorrow.map(({ expectedShortfall }) => expectedShortfall),
    );
    const { hits, verdict } = expected.backtests.find(({ model }) => model === "garch+evt");
    expect([summary.model[8], summary.hits[8], summary.verdict[8]]).toEqual([
      "garch+evt",
      String(hits),
      verdict,
    ]);
  });

  itSlow("excludes a date where an instrument has it, and carries the warnings of what is left", () => {
    const rows = priceRows(1);
    const date = rows[397].slice(0, 10);
    const split = rows.map((row, i) => (i < 397 ? row : `${row.slice(0, 11)}${row.slice(11) / 2}`));
    mkdirSync(at("split"));
    writeFileSync(at("split/A.csv"), `date,close\n${split.join("\n")}\n`);
    writeFileSync(at("split/B.csv"), priceFile(2, 380));
    // At 99%, so few days would get a warning of their own.
    const level = ["--levels", "0.975"];
    const codesIn = (out) => [...new Set(csvColumns(at(out, "summary.csv")).warning_codes)];

    expect(batch("split", "kept", ...level).warnings).toMatchObject([
      { instrument: "A", code: "SUSPECT_DAY", date },
    ]);
    expect(codesIn("kept")).toEqual(["SUSPECT_DAY", ""]);
    expect(batch("split", "excluded", ...level, "--exclude", date)).toMatchObject({
      status: 0,
      failed: 0,
      warned: 0,
    });
    const [kept, excluded] = ["kept", "excluded"].map((out) =>
      parseStudy(readFileSync(at(out, "instruments/B/study.json"), "utf8")),
    );
    expect(excluded.tomorrow).toEqual(kept.tomorrow);
    expect(excluded.notes).toContain(`There is no return to exclude on ${date}.`);
  });

  itSlow("gives the same files with any number of threads", () => {
    batch("market", "one-thread", "--workers", "1");
    expect(treeOf(at("one-thread"))).toEqual(clean);
  });

  it("gives the same summary for a long table, however its rows are mixed", () => {
    const rows = [3, 0, 2, 1].flatMap((i) => priceRows(i + 1).map((row) => `${row},S${i}`)).sort();
    writeFileSync(at("long.csv"), `date,close,symbol\n${rows.join("\n")}`);
    expect(batch("long.csv", "long").status).toBe(0);
    expect(readFileSync(at("long/summary.csv"), "utf8")).toBe(clean["summary.csv"]);
  });

  it("makes a bad file a row and the status 1, on every run, and goes on", () => {
    cpSync(at("market"), at("mixed"), { recursive: true });
    writeFileSync(at("mixed/S1b.csv"), priceFile(9, 20));
    writeFileSync(at("mixed/S1c.csv"), "");
    for (const reused of [0, 6])
      expect(batch("mixed", "mixed-out")).toMatchObject({ status: 1, instruments: 6, failed: 2, reused });
    const lines = readFileSync(at("mixed-out/summary.csv"), "utf8").split("\n");
    expect(lines.splice(9, 2)).toEqual([
      expect.stringMatching(/^S1b,+".*19 returns/),
      expect.stringMatching(/^S1c,+.*empty/),
    ]);
    expect(lines.join("\n")).toBe(clean["summary.csv"]);
  });

  itSlow("keeps names as text, in cells and on the disk", () => {
    const names = ["=1+1", "<script>", "../../up", "aapl", "AAPL", "000001"];
    writeFileSync(
      at("names.csv"),
      `symbol,date,close\n${names.flatMap((name) => priceRows(1).map((row) => `${name},${row}`)).join("\n")}`,
    );
    expect(batch("names.csv", "names", "--reports").status).toBe(0);
    expect(new Set(csvColumns(at("names/summary.csv")).instrument)).toEqual(
      new Set(["'=1+1", ...names.slice(1)]),
    );
    expect(readdirSync(at("names/instruments")).filter((name) => /^\w[\w.~-]*$/.test(name))).toHaveLength(6);
    expect(Object.keys(treeOf(at("names"))).filter((path) => path.endsWith("report.html"))).toHaveLength(6);
  });

  it("gives folders names that are distinct whatever the case, and legal on Windows", () => {
    const name = folderNamer();
    const names = [
      "BRK.B",
      "brk.b",
      "CON",
      "..",
      "a/b",
      "a_b",
      "贵州茅台",
      "x".repeat(300),
      "end.",
      "COM¹",
    ].map(name);
    expect(new Set(names.map((text) => text.toLowerCase())).size).toBe(10);
    expect(names.filter((text) => !text.includes("~"))).toEqual(["BRK.B", "a_b", "贵州茅台"]);
    expect(names.filter((text) => /^(\.|co[nm])|\/|\.$|.{80}/i.test(text))).toEqual([]);
  });

  it.each(
    sweep([
      [["--models", "grach+evt"], /garch\+evt/],
      [["--levels", "99"], /0\.99/],
      [["--from", "yesterday"], /calendar date/],
      [["--out", "market"], /input folder/],
      [["--out", ""], /--out is empty/],
      [["--from", "2020-01-01", "--to", "2010-01-01"], /is after --to/],
    ]),
  )("refuses %j before it does anything", (flags, message) => {
    expect(batch("market", "never", ...flags)).toEqual({ status: 2, stderr: expect.stringMatching(message) });
    expect(readdirSync(cwd)).not.toContain("never");
  });
});

describe("a batch that is run again", () => {
  it("touches nothing that is done", () => {
    const before = inodesOf(copyOfClean("again"));
    expect(batch("market", "again")).toMatchObject({ status: 0, reused: 4 });
    expect([inodesOf("again"), treeOf(at("again"))]).toEqual([before, clean]);
  });

  itSlow("does what is missing or cut short", () => {
    rmSync(at(copyOfClean("holes"), "instruments/S0/forecasts.csv"));
    truncateSync(at("holes/instruments/S1/study.json"), 100);
    truncateSync(at("holes/instruments/S2/tailrisk.json"), 40);
    expect(batch("market", "holes")).toMatchObject({ status: 0, reused: 1 });
    expect(treeOf(at("holes"))).toEqual(clean);
  });

  itSlow("does again what has a new input, and everything for new settings", () => {
    cpSync(at("market"), at("updated"), { recursive: true });
    writeFileSync(at("updated/S1.csv"), priceFile(2, 401));
    expect(batch("updated", copyOfClean("changes"))).toMatchObject({ status: 0, reused: 3 });
    expect(batch("updated", "changes", "--reports")).toMatchObject({ status: 0, reused: 0 });
    expect(batch("market", "changes")).toMatchObject({ status: 0, reused: 0 });
    expect(treeOf(at("changes"))).toEqual(clean);
  });

  it("never overwrites a summary that it did not write, or that was edited", () => {
    mkdirSync(at("theirs"));
    writeFileSync(at("theirs/summary.csv"), "my own");
    appendFileSync(at(copyOfClean("edited"), "summary.csv"), "my own line\n");
    for (const out of ["theirs", "edited"]) {
      const before = treeOf(at(out));
      expect(batch("market", out)).toEqual({
        status: 1,
        stderr: expect.stringMatching(/summary\.csv was not written by this command/),
      });
      expect(treeOf(at(out))).toEqual(before);
    }
  });

  itSlow("leaves others' files in an instrument's folder, and goes on with the rest", () => {
    writeFileSync(at(copyOfClean("shared"), "instruments/S1/forecasts.csv"), "my own");
    writeFileSync(at("shared/instruments/S2/report.html"), "my own");
    expect(batch("market", "shared", "--levels", "0.99")).toMatchObject({ status: 1, failed: 1 });
    expect(treeOf(at("shared"))).toMatchObject({
      "instruments/S1/forecasts.csv": "my own",
      "instruments/S2/report.html": "my own",
    });
  });

  it("takes over the stored output of format 1", () => {
    cpSync(join(ROOT, "test/batch/format-1"), at("stored"), { recursive: true });
    expect(parseStudy(readFileSync(at("stored/instruments/S0/study.json"), "utf8")).rolls).toHaveLength(1);
    expect(batch("market", "stored").status).toBe(0);
    expect(treeOf(at("stored"))).toEqual(clean);
  });

  itSlow(
    "takes over a long table's stored output of format 1, whose errors counted one instrument's lines",
    () => {
      cpSync(join(ROOT, "test/batch/format-1-table"), at("stored-table"), { recursive: true });
      writeFileSync(
        at("two.csv"),
        "symbol,date,close\nA,2020-01-13,1\nA,2020-01-14,x\nB,2020-01-13,1\nB,2020-01-14,x\n",
      );
      const summary = () => readFileSync(at("stored-table/summary.csv"), "utf8");
      expect(summary()).toMatch(/^B,.*Line 3 /m);
      expect(batch("two.csv", "stored-table")).toMatchObject({ instruments: 2, reused: 0, failed: 2 });
      expect(summary()).toMatch(/^B,.*Line 5 /m);
    },
  );
});
