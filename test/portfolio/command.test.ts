import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { portfolio } from "../../src/index.js";
import { parseStudy } from "../../src/report/index.js";
import { scratchFolder, tailrisk } from "../support/cli.js";
import { closesOf, pricesOf, valued, wideCsv } from "./market.js";

const NAMES = ["=1+1", ...Array.from({ length: 19 }, (_, i) => `S${i}`)];
const MARKET = closesOf(NAMES, 200);
const BOOK = valued(Object.fromEntries(NAMES.map((name, i) => [name, 1000 * (i + 1)])));
const cwd = scratchFolder({
  "prices.csv": wideCsv({ ...MARKET, closes: { ...MARKET.closes, BROKEN: MARKET.dates.map(() => -1) } }),
  "book.csv": ["instrument,value", ...BOOK.map(Object.values), "Cash,500"].join("\n"),
});

it("prints a large book's largest parts, and stores all of it, whatever is wrong with a share that is not held", () => {
  const args = [
    "portfolio",
    "prices.csv",
    "--holdings",
    "book.csv",
    "--model",
    "ewma+normal",
    "--out",
    "out",
  ];
  const { status, stdout, stderr } = tailrisk(args, { cwd });
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/\n5 others .*Diversification saves.*stressed ES/s);
  const { series: _, ...expected } = portfolio(pricesOf(MARKET), BOOK, { model: "ewma+normal" });
  const stored = (name) => readFileSync(join(cwd, "out", name), "utf8");
  expect(parseStudy(stored("study.json")).portfolio).toEqual(expected);
  expect(stored("report.html")).toMatch(/Left out \S*Cash\S* as cash/);
  const lines = stored("holdings.csv").trim().split("\n");
  expect([lines.length, lines[1].split(",").slice(0, 3)]).toEqual([
    21,
    ["'=1+1", "1000", String(expected.holdings[0].contribution)],
  ]);
});

it("says a note once for all the holdings that have it", () => {
  const [header, ...rows] = wideCsv(MARKET).trim().split("\n");
  const folder = scratchFolder({
    "prices.csv": [header, ...rows.toReversed()].join("\n"),
    "book.csv": "Symbol,Value\nS0,1\nS1,2\nS2,3\nS3,4\nS4,5",
  });
  const { stderr } = tailrisk(["portfolio", "prices.csv", "--holdings", "book.csv"], { cwd: folder });
  expect(stderr).toContain('Read 5 holdings: instrument from "Symbol", value.');
  expect(stderr.split("\n").filter((line) => /newest first/.test(line))).toEqual([
    expect.stringMatching(/^note: S0, S1, S2 and 2 more: /),
  ]);
});
