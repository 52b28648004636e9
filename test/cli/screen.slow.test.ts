// What the command's output measures, with its notes, on a screen of 100 columns and on one of 80.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import stringWidth from "string-width";
import { describe, expect, it } from "vitest";
import { sampleFiles } from "../docs/sample-files.js";
import { barsCsv, scratchFolder, tailrisk } from "../support/cli.js";
import { describeShared, SP500_PATH, sharedPath } from "../support/shared.js";

const files = Object.entries(await sampleFiles()).filter(([name]) => !name.includes("/"));
const cwd = scratchFolder({
  ...Object.fromEntries(files),
  "long-bars.csv": barsCsv(900),
  "日线.csv": readFileSync(SP500_PATH, "utf8").replace(/.*/, "日期,开盘价,最高价,最低价,收盘价,x,成交量"),
  "terminal.cjs": "for (const stream of [process.stdout, process.stderr]) stream.isTTY = true;",
});

function screen(args, env = {}) {
  const { status, stdout, stderr } = tailrisk(args, { cwd, env: { ...process.env, ...env } });
  const lines = (stderr + stdout).trimEnd().split("\n");
  return { status, stdout, stderr, lines, widest: Math.max(...lines.map((line) => stringWidth(line))) };
}

/** Each model has one line, which ends with a whole verdict. */
function expectRows(lines, count = 12) {
  const first = lines.findIndex((line) => /^model +vs best/.test(line)) + 1;
  const rows = lines.slice(first, first + count);
  expect(lines[first + count]).toMatch(/^\(expected\)/);
  expect(new Set(rows.map((row) => row.split(" ")[0])).size).toBe(count);
  for (const row of rows) expect(row).toMatch(/\d {2}.*(held up|to tell|\(p [<0]\.\d{3}\)( \+\d+)?)$/);
}

function expectOneScreen(file) {
  const { status, lines, widest } = screen(["study", file]);
  expect(status).toBe(0);
  expect(lines.length).toBeLessThanOrEqual(36);
  expect(widest).toBeLessThanOrEqual(100);
  expectRows(lines);
  return lines;
}

describe("a default study", () => {
  it("of the S&P 500 leaves room for the four lines of npm start, and has two of notes", () => {
    const lines = expectOneScreen(SP500_PATH);
    expect(lines.length).toBeLessThanOrEqual(32);
    expect(lines.findIndex((line) => line.startsWith("On 2020-04-20"))).toBe(2);
  });

  it("of bars fits 36 lines of 100 columns", () => void expectOneScreen("long-bars.csv"));

  it.each(["prices.csv", "long-bars.csv"])("of %s keeps each model on one line at 80 columns", (file) => {
    const { lines, widest } = screen(["study", file], { COLUMNS: "80" });
    expect(widest).toBeLessThanOrEqual(80);
    expectRows(lines);
  });

  it("grows by a table for each side and horizon", () => {
    const flags = "--models pooled,ewma+normal --sides long,short --horizons 1,5 --days 100 --paths 200";
    const { lines } = screen(["study", "prices.csv", ...flags.split(" ")]);
    const titles = lines.filter((line) => /^(Long|Short)/.test(line));
    expect(titles).toEqual(["Long", "Short", "Long, over 5 days", "Short, over 5 days"]);
    for (const title of titles) expectRows(lines.slice(lines.indexOf(title)), 2);
  });

  it("is in colour on a terminal alone, and not under NO_COLOR", () => {
    const args = ["study", "prices.csv", "--models", "pooled"];
    const terminal = {
      NODE_OPTIONS: `--require "${join(cwd, "terminal.cjs")}"`,
      TERM: "xterm",
      NO_COLOR: "",
    };
    const piped = screen(args, { TERM: "xterm", NO_COLOR: "" }).stdout;
    expect(piped).not.toContain("\u001b");
    expect(screen(args, terminal).stdout).toContain("\u001b[1mOn 2020-04-20");
    expect(screen(args, { ...terminal, NO_COLOR: "1" }).stdout).toBe(piped);
  });
});

describeShared("a default study of a real file", () => {
  it.each([
    "csi300-15min.csv",
    "csi300-daily.csv",
    "hsi-daily.csv",
    "ssec-1min.csv",
    "awkward/ex-rights.csv",
  ])("%s fits 36 lines of 100 columns", (name) => void expectOneScreen(sharedPath(`data/${name}`)));
});

describe.each([100, 80])("at %d columns", (width) => {
  it.each([
    ["study prices.csv --details --days 250 --refit 50 --position 1e9", 0],
    ["study bars.csv --preset harq-evt --days 50", 0],
    ["forecast 日线.csv --position 1e9 --sides long,short", 0],
    ["forecast shares.csv --all --position 1e9", 0],
    ["portfolio shares.csv --holdings book.csv", 0],
    ["fit bars.csv --model harq+evt", 0],
    ["backtest my-forecasts.csv --level 0.975", 0],
    ["size prices.csv --allowed-loss 5000 --trades trades.csv", 0],
    ["describe bars.csv --model garch+t", 0],
    ["models", 0],
    ["--help", 0],
    ["study --help", 0],
    ["study prices.csv --models garch", 2],
    ["forecast prices.csv --position 1,000,000", 2],
  ])("%s stays within the screen", (command, expected) => {
    const { status, widest } = screen(command.split(" "), { COLUMNS: String(width) });
    expect(status).toBe(expected);
    expect(widest).toBeLessThanOrEqual(width);
  });
});
