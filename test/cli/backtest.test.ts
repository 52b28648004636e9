import { describe, expect, it } from "vitest";
import { simulate } from "../../bench/rejections.js";
import { backtest } from "../../src/index.js";
import { tailrisk } from "../support/cli.js";
import { sweep } from "../support/suite.js";

const input = simulate("correct", 1000, 0.95, 4);
const rows = Array.from(input.returns, (r, t) => [
  new Date(Date.UTC(2020, 0, 1 + t)).toISOString().slice(0, 10),
  r,
  input.valueAtRisk[t],
  input.expectedShortfall[t],
]);
const plain = (value) => JSON.parse(JSON.stringify(value));
const HEADER = "date,return,var,es";
const run = (header, body, ...flags) =>
  tailrisk(["backtest", "-", ...flags], { input: `${header}\n${body.join("\n")}\n` });
function json(header, body, ...flags) {
  const { status, stdout, stderr } = run(header, body, "--level", "95%", "--json", ...flags);
  expect(status, stderr).toBe(0);
  return { results: JSON.parse(stdout), stderr };
}

describe("tailrisk backtest", () => {
  it.each(
    sweep([
      ["a clean file", HEADER, rows, /^note: Read 1,000 rows, 2020-01-01 to [^\n]*\n$/],
      ["newest first", HEADER, rows.toReversed(), /newest first/],
      ["no dates", "Return,VaR (95%),CVaR", rows.map((row) => row.slice(1)), /without dates/],
      ["the kind first", "date,pnl,VaR95,ES_95", rows, /1 model/],
      [
        "negative forecasts",
        HEADER,
        rows.map(([d, r, v, e]) => [d, r, -v, -e]),
        /sign of "var".*sign of "es"/s,
      ],
      ["a row without a return", HEADER, [...rows, ["2023-01-01", "", 1, 2]], /Dropped 1 row/],
    ]),
  )("gives the library's result on %s", (_, header, body, note) => {
    const { results, stderr } = json(header, body);
    expect(results).toMatchObject([plain(backtest(input))]);
    expect(stderr).toMatch(note);
  });

  it("takes columns, a side, a horizon and a seed", () => {
    const flags = [
      "--columns",
      "return=x,my_var=3,my_es=z",
      "--side",
      "short",
      "--horizon",
      "2",
      "--seed",
      "7",
    ];
    const expected = backtest({ ...input, side: "short", horizon: 2 }, { seed: 7 });
    expect(json("date,x,y,z", rows, ...flags).results).toMatchObject([{ model: "my", ...plain(expected) }]);
  });

  it("counts a missing forecast against its own model only", () => {
    const body = rows.map((row, t) => [...row, t < 7 ? "NA" : 2 * row[2]]);
    const header = "date,return,a_var,a_es,__proto___var";
    const { results } = json(header, [body[0], ...body]);
    expect(results.map(({ model, days, ranking }) => [model, days, ranking.days, ranking.by])).toEqual([
      ["a", 1000, 993, "quantile"],
      ["__proto__", 993, 993, "quantile"],
    ]);
    const { stdout } = run(header, body);
    expect(stdout).toMatch(/ expected .*^__proto__ .* 9\.9 .*^a .* 10\.0 .*__proto__ 7 failed/ms);
    expect(Math.max(...stdout.split("\n").map((line) => line.length))).toBeLessThanOrEqual(100);
  });

  it.each(
    sweep([
      ["level", HEADER, rows, /level to be 0.99.*--level 0.95/s],
      ["unit", HEADER, rows.map(([d, r, v, e]) => [d, r / 100, v, e]), /one unit/],
      ["order of columns", "date,return,es,var", rows, /swapped/],
    ]),
  )("warns of another %s", (_, header, body, note) => expect(run(header, body).stderr).toMatch(note));

  it.each(
    sweep([
      ["no returns", "date,x,var,es", rows, /--columns return=/],
      ["no VaR", "date,return,x,y", rows, /--columns var=/],
      ["a lone ES", "date,return,a_var,b_es", rows, /"b_es" has no VaR/],
      ["two VaRs of one name", "date,return,var,VaR", rows, /Columns 3 and 4/],
      ["mixed signs", HEADER, rows.map(([d, r, v, e], t) => [d, r, t % 2 ? -v : v, e]), /line 3\b/],
      ["a date with two rows", HEADER, [...rows, [rows[0][0], 1, 2, 3]], /2020-01-01 appears more/],
      ["no forecast", HEADER, rows.map(([d, r]) => [d, r, "", ""]), /No row has both/],
    ]),
  )("refuses a file with %s", (_, header, body, message) => {
    expect(run(header, body)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  });

  it.each(sweep(["--level 99", "--side up", "--horizon 0", "--columns close=2", "--rank-by x"]))(
    "refuses %s",
    (flags) => {
      expect(run(HEADER, rows, ...flags.split(" ")).status).toBe(2);
    },
  );
});
