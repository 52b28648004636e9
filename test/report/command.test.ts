import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { sampleFiles } from "../docs/sample-files.js";
import { scratchFolder, tailrisk } from "../support/cli.js";
import { itSlow, sweep } from "../support/suite.js";

const FILES = ["forecasts.csv", "report.html", "study.json"];
const samples = await sampleFiles();
const cwd = scratchFolder({ "A&B.csv": samples["prices.csv"], "trades.csv": samples["trades.csv"] });
const run = (line, options) => tailrisk(line.split(" "), { cwd, ...options });
const read = (path) => readFileSync(join(cwd, path), "utf8");
const STUDY = "study A&B.csv --models garch+evt --days 50";

describe("study --out", () => {
  it("writes three files into a new folder, and replaces its own", () => {
    expect(run(`${STUDY} --out new/deep`).status).toBe(0);
    expect(read("new/deep/report.html")).toContain("<h1>A&amp;B</h1>");
    expect(run(`${STUDY} --levels 0.95 --out new/deep`).status).toBe(0);
    expect(readdirSync(join(cwd, "new/deep")).sort()).toEqual(FILES);
    expect(JSON.parse(read("new/deep/study.json")).settings.levels).toEqual([0.95]);
  });

  itSlow("replaces the forecasts.csv of version 0.1.0, but not one with a user's own column", () => {
    const write = (folder, columns) => {
      mkdirSync(join(cwd, folder));
      writeFileSync(
        join(cwd, folder, "forecasts.csv"),
        `date,model,horizon,side,level,return,var,es,hit,${columns}\n`,
      );
      return run(`${STUDY} --out ${folder}`).status;
    };
    expect([write("released", "status"), write("annotated", "status,comment")]).toEqual([0, 1]);
    expect(read("released/forecasts.csv")).toMatch(/^date,.*,hit,status,pit\n.*,ok,0\.\d+\n/);
  });

  it.each(sweep(FILES))("stops before reading the data if someone else's %s is there", (name) => {
    mkdirSync(join(cwd, `has-${name}`));
    writeFileSync(join(cwd, `has-${name}`, name), "date,return,var\n");
    const { status, stderr } = run(`${STUDY} --out has-${name}`);
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error: .* that tailrisk wrote, so it was left alone/);
    expect(readdirSync(join(cwd, `has-${name}`))).toEqual([name]);
    expect(read(`has-${name}/${name}`)).toBe("date,return,var\n");
  });

  it("refuses a file for a folder, and a link for a file", () => {
    expect(run(`${STUDY} --out trades.csv`).stderr).toMatch(
      /^error: .*a file stands where a folder is needed/,
    );
    mkdirSync(join(cwd, "linked"));
    symlinkSync("../trades.csv", join(cwd, "linked/report.html"));
    expect(run(`${STUDY} --out linked`).stderr).toMatch(/^error: .*is a link/);
  });

  it("leaves no folder behind when the study fails", () => {
    expect(run("study absent.csv --out unused").status).toBe(1);
    expect(existsSync(join(cwd, "unused"))).toBe(false);
  });
});

describe("report", () => {
  itSlow("draws the same bytes again, to a file or through pipes, and never over the study", () => {
    run(`${STUDY} --out saved`);
    const page = read("saved/report.html");
    expect(run("report saved/study.json --out again.html").status).toBe(0);
    expect(read("again.html") === page).toBe(true);
    expect(run("report - --out -", { input: read("saved/study.json") }).stdout === page).toBe(true);
    expect(run("report saved/study.json --out saved/study.json").status).toBe(1);
    expect(run("report saved/study.json --title Other").status).toBe(0);
    expect(read("saved/report.html")).toContain("<h1>Other</h1>");
  });

  it("says what to give in place of a file of prices", () => {
    expect(run("report A&B.csv")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/not a saved study/),
    });
  });
});

describe("size --out", () => {
  it("stores the comparison that it prints without --out, and draws both curves", () => {
    const size = "size A&B.csv --model garch+t --trades trades.csv --allowed-loss 50000 --json";
    const { stdout } = run(size);
    expect(run(`${size} --out sized`).stdout).toBe(stdout);
    expect(JSON.parse(read("sized/study.json")).sizing).toEqual(JSON.parse(stdout).comparison);
    expect(read("sized/report.html")).toMatch(/fixed position.*scaled by ES/);
  });

  it("needs trades", () => {
    expect(run("size A&B.csv --allowed-loss 1 --average-loss 1 --out none").status).toBe(2);
  });
});
