import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { jobFrom, packJob } from "../../src/batch/queue/messages.js";
import { splitInstruments } from "../../src/read/instruments/split-instruments.js";
import { readTable } from "../../src/read/table/read-table.js";
import { CLI } from "../support/cli.js";
import { batchFolder, dayFirst, early, monthFirst, rowsOf } from "./inputs.js";
import { writeMarket } from "./market.js";

const { cwd, at, argsOf, batch, studyOf, table } = batchFolder();

describe("a long table", () => {
  it("takes one instrument's date order from another's", () => {
    expect(batch(table("dmy", [...early, ...rowsOf("A", 400)].map(dayFirst))).status).toBe(0);
    expect(studyOf("dmy", "Z").series.dates).toEqual(early.slice(1).map(([, date]) => date));
  });

  it("settles nothing when its instruments disagree", () => {
    const rows = [...[...rowsOf("A", 400), ...early].map(dayFirst), ...rowsOf("B", 400).map(monthFirst)];
    const { stdout, stderr } = batch(table("mixed", rows));
    expect(stdout).toContain("1 with an error");
    expect(stderr).toMatch(/Z: .*more than one order/);
  });

  it("sends its cells, lines and spelling through the queue, which refuses incomplete rows", async () => {
    const whole = await readTable(
      "symbol,date,close\nA,13/01/2020,1\n茅台,02/01/2020,2\nA,14/01/2020,3\n茅台,03/01/2020,4",
    );
    const rows = splitInstruments(whole).get("茅台")();
    const sent = async (rows) =>
      jobFrom(await packJob({ name: "Z", rows, read: {}, design: {}, reports: false }));
    expect((await sent(rows)).rows).toEqual({
      names: ["symbol", "date", "close"],
      cells: new Uint8Array(rows.cells),
      lines: Uint32Array.of(3, 5),
      spelling: { dateOrder: "dmy" },
    });
    await expect(sent({ ...rows, cells: rows.cells.slice(0, -2) })).rejects.toThrow(/not one of tailrisk's/);
  });

  it("names the file's lines, and redoes only the results that name a line when rows move", () => {
    const others = [...rowsOf("B", 400), ...rowsOf("C", 400), ...rowsOf("D", 400)];
    others[300][2] = "oops";
    others[500][2] = "null";
    for (const [days, reused] of [
      [400, 0],
      [400, 4],
      [401, 1],
    ]) {
      const { stdout, stderr } = batch(table("moved", [...rowsOf("A", days), ...others]));
      expect(stdout).toContain(`${reused} done already, 1 with an error`);
      expect(stderr).toContain(`B: Line ${days + 302} has "oops"`);
      expect(studyOf("moved", "C").series.notes).toContain(
        `Dropped 1 row with no value in "close" (line ${days + 502}).`,
      );
    }
  });
});

describe("a folder", () => {
  it("passes over links to folders and pipes, and the files that Windows hides", () => {
    writeMarket(at("clutter"), 1);
    for (const name of ["~$S0.xlsx", "Thumbs.db", "desktop.ini"]) writeFileSync(at("clutter", name), "x");
    spawnSync("mkfifo", [at("pipe")]);
    symlinkSync(at("pipe"), at("clutter/pipe.csv"));
    symlinkSync(cwd, at("clutter/up"));
    symlinkSync("S0.csv", at("clutter/alias.csv"));
    const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...argsOf("clutter")], {
      cwd,
      encoding: "utf8",
      timeout: 20_000,
    });
    expect([status, stdout]).toEqual([0, expect.stringContaining("2 instruments")]);
    expect(stderr).toContain("Passed over 5 items");
  });

  it("makes a broken link an error row that says so", () => {
    mkdirSync(at("links"));
    symlinkSync("nowhere", at("links/gone.csv"));
    symlinkSync("loop.csv", at("links/loop.csv"));
    expect(batch("links").stderr).toMatch(
      /gone: .*links to a file that is not there.*\n.*loop: .*in a circle/,
    );
  });
});

describe("a batch in trouble", () => {
  /** Runs with a script loaded first, which plants the fault. */
  const batchWith = (script, input) => {
    writeFileSync(at(`${input}.cjs`), script);
    return spawnSync(process.execPath, ["-r", at(`${input}.cjs`), CLI, ...argsOf(input)], {
      cwd,
      encoding: "utf8",
    });
  };

  it("goes on past an earlier result that it may not read", () => {
    writeMarket(at("locked"), 2);
    batch("locked");
    // Planted, since the superuser may read any file.
    const { stdout, stderr } = batchWith(
      `const files = require("node:fs/promises"), { readFile } = files;
      files.readFile = (path) => /S0.study/.test(path) ? Promise.reject({ code: "EACCES" }) : readFile(path);`,
      "locked",
    );
    expect(stdout).toContain("1 done already, 1 with an error");
    expect(stderr).toMatch(/S0: .*study\.json cannot be read \(EACCES\)/);
  });

  it("makes an instrument whose threads die an error row, and tries it again in the next run", () => {
    writeMarket(at("dying"), 3);
    const { stderr } = batchWith(
      `const { prototype } = require("node:worker_threads").Worker, { postMessage } = prototype;
      prototype.postMessage = function (job) { job.name === "S1" ? this.terminate() : postMessage.call(this, job); };`,
      "dying",
    );
    expect(stderr).toMatch(/S1: Its thread stopped.*lower --workers/);
    expect(batch("dying").stdout).toContain("2 done already, 0 with an error");
  });

  it("says so when --out is a file", () => {
    writeMarket(at("blocked"), 1);
    writeFileSync(at("blocked-out"), "my own");
    expect(batch("blocked").stderr).toContain("blocked-out is not a folder");
  });
});
