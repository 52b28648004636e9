import { describe, expect, it } from "vitest";
import { sampleFiles } from "../docs/sample-files.js";
import { scratchFolder, tailrisk } from "../support/cli.js";
import { sweep } from "../support/suite.js";

const { "prices.csv": prices, "trades.csv": trades } = await sampleFiles();
const cwd = scratchFolder({ "prices.csv": prices, "trades.csv": trades });
const run = (line) => tailrisk(line.split(" "), { cwd });
const json = (line) => JSON.parse(run(`${line} --json`).stdout);

describe("tailrisk size", () => {
  it("gives the paper's position from an ES alone", () => {
    expect(run("size --es 3% --allowed-loss 50000 --average-loss 2512.8").stdout).toMatch(/33\.16 +33 /);
  });

  it("sizes each side by the ES that forecast gives", () => {
    const { positions } = json("size prices.csv --allowed-loss 1000 --average-loss 50");
    const risks = json("forecast prices.csv --levels 0.975 --sides long,short");
    expect(positions.map(({ contracts }) => contracts)).toEqual(
      risks.map(({ expectedShortfall }) => expect.closeTo(1 / expectedShortfall, 9)),
    );
  });

  it("sizes a trade by the forecast for its own date", () => {
    const flags = "prices.csv --model ewma+fhs --window 500";
    const { comparison } = json(`size ${flags} --allowed-loss 1000 --trades trades.csv`);
    const { date, side, expectedShortfall } = comparison.trades[171];
    const [risk] = json(`forecast ${flags} --levels 0.975 --sides ${side} --date ${date}`);
    expect(comparison.trades).toHaveLength(200);
    expect(expectedShortfall).toBeCloseTo(risk.expectedShortfall, 12);
  });

  it.each(
    sweep([
      ["--es 3 --average-loss 1", /0\.03 for 3%/],
      ["--average-loss 1", /either a file/],
      ["prices.csv --es 3% --average-loss 1", /either a file/],
      ["prices.csv", /--average-loss or --trades/],
      ["--es 3% --average-loss 1 --trade-instrument IF", /Add --trades/],
      ["--es 3% --trades trades.csv", /own day's ES/],
    ]),
  )("refuses %s as bad usage", (flags, message) => {
    expect(run(`size --allowed-loss 1 ${flags}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});
