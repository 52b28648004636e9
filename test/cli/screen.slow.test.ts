import { describe, expect, it } from "vitest";
import { barsCsv } from "../support/cli.js";
import { describeShared, SP500_PATH, sharedPath } from "../support/shared.js";
import { screenIn } from "./screen.js";

const screen = screenIn({
  "long-bars.csv": barsCsv(900),
  "terminal.cjs": "for (const stream of [process.stdout, process.stderr]) stream.isTTY = true;",
});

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
      NODE_OPTIONS: "--require ./terminal.cjs",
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
    ["ssec-1min.csv", 2, "1-minute bars stamped 09:31-11:30, 13:01-15:00; measures from 5-minute returns"],
    // Two of its notes are on prices that were mended.
    ["csi300-15min.csv", 4, "15-minute bars stamped 09:45-11:30, 13:15-15:00"],
  ])("%s has its bars and its calendar in one note", (name, count, bars) => {
    const { lines } = screen(["study", sharedPath(`data/${name}`), "--models", "pooled"]);
    expect(lines[count - 1]).toBe(`note: ${bars}; XSHG calendar.`);
    expect(lines[count]).toMatch(/^On /);
  });

  it.each([
    "csi300-15min.csv",
    "csi300-daily.csv",
    "hsi-daily.csv",
    "ssec-1min.csv",
    "awkward/ex-rights.csv",
  ])("%s fits 36 lines of 100 columns", (name) => void expectOneScreen(sharedPath(`data/${name}`)));
});
