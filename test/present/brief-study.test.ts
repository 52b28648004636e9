import { describe, expect, it } from "vitest";
import { briefSections } from "../../src/cli/print/brief-study.js";
import { render } from "../../src/cli/print/terminal.js";
import { briefVerdict } from "../../src/present/findings.js";
import { inWords } from "../../src/present/in-words.js";
import { coefficientTables } from "../../src/present/papers.js";
import { standingsOf } from "../../src/present/standings.js";
import { seriesOf, studyWith } from "./studies.js";

const series = seriesOf();
const studied = await studyWith(series, { models: ["pooled", "ewma+normal", "constant+fhs"] });
const shown = (study, width = 100, noteLines = 0) =>
  render(briefSections(study, width, noteLines), { width, hasColour: false });
const edited = (key, model, change, study = studied) => ({
  ...study,
  [key]: study[key].map((one) => (one.model === model ? { ...one, ...change(one) } : one)),
});
const finding = (name, pValue) => ({ name, pValue, found: pValue <= 0.025 });

describe("a forecast in words", () => {
  const risk = {
    date: "2020-04-20",
    side: "short",
    level: 0.975,
    valueAtRisk: 0.04,
    expectedShortfall: 0.05,
  };
  const said = (changes, context, of = series) => inWords([{ ...risk, ...changes }], of, context).join(" ");

  it("gives the chance and both losses", () => {
    expect(said()).toBe(
      "On 2020-04-20, a short position has a 2.5% chance of losing over 4.00% (VaR). If it does, it loses 5.00% on average (ES).",
    );
  });

  it("gives money, horizons, weeks and large log losses as what they are", () => {
    expect(said({ amounts: { valueAtRisk: 40810.8, expectedShortfall: 51271 } })).toMatch(
      /40,811 .* 51,271 /,
    );
    expect(said({}, { horizon: 10 })).toMatch(/^In the 10 days from 2020-04-20,/);
    expect(said({}, {}, seriesOf({ frequency: "weekly" }))).toMatch(/^In the week of 2020-04-20,/);
    expect(said({ valueAtRisk: 1.2, expectedShortfall: 1.5 })).toContain("120.00% (VaR, in log return)");
    expect(said({ status: "failed" })).toBe("On 2020-04-20, there is no forecast for a short position.");
  });
});

describe("a brief verdict", () => {
  const of = (...levels) =>
    briefVerdict(
      levels.map(([verdict, ...findings], i) => ({ level: [0.975, 0.99][i], verdict, findings })),
      "daily",
    );

  it("is clean only if every level is", () => {
    expect(of(["held up"], ["held up"])).toBe("held up");
    expect(of(["held up"], ["too few days to tell"])).toBe("97.5%: held up; 99%: too few days to tell");
  });

  it("names the finding with the smallest p-value, and counts the others", () => {
    const first = ["", finding("too many hits", 0.02), finding("ES too small", 0.003)];
    expect(of(first, ["", finding("too many hits", 0.01), finding("clustered hits", 0.03)])).toBe(
      "97.5%: ES too small (p 0.003) +2",
    );
  });
});

describe("the loss against the best", () => {
  const excesses = (by, losses) => {
    const backtests = Object.entries(losses).flatMap(([model, byLevel]) =>
      byLevel.map((meanLoss, i) => ({
        model,
        level: [0.975, 0.99][i],
        ranking: meanLoss && { by, meanLoss },
      })),
    );
    return standingsOf({ backtests })[0].map(({ model, excessLoss }) => [model, excessLoss]);
  };

  it("is the geometric mean of the levels' ratios, and a model without a rank comes last", () => {
    const expected = [
      ["best", 0],
      ["worse", expect.closeTo(0.2, 12)],
      ["unranked", NaN],
    ];
    const unranked = [undefined, undefined];
    expect(excesses("quantile", { unranked, worse: [2, 1.44], best: [2, 1] })).toEqual(expected);
    expect(excesses("joint", { unranked, worse: [-3, -2 + Math.log(1.44)], best: [-3, -2] })).toEqual(
      expected,
    );
  });
});

describe("a brief study", () => {
  it("puts a warning on the quoted number before the models, and marks another model's", () => {
    const warn = (code) => () => ({ warnings: [{ code, message: `It is ${code}.` }] });
    const text = shown(
      edited("tomorrow", "pooled", warn("SPLIT"), edited("tomorrow", "ewma+normal", warn("LOCKED"))),
    );
    expect(text).toMatch(
      /Mind the warning below\..*pooled \(see warning\).*Warning: It is SPLIT\.\n\n3 models/s,
    );
    expect(text).toMatch(/^ewma\+normal .* \?\d.*^\? .*LOCKED/ms);
  });

  it("says in its answer that the quoted model failed, and shows the p-value", () => {
    const failed = () => ({ verdict: "too many hits", findings: [finding("too many hits", 0.004)] });
    expect(shown(edited("backtests", "pooled", failed))).toMatch(
      /The model failed its backtest\..*too many hits \(p 0\.004\)/s,
    );
    const clean = edited("backtests", "pooled", () => ({ verdict: "held up", findings: [] }));
    expect(shown(edited("backtests", "ewma+normal", failed, clean))).not.toContain("failed");
  });

  it.each([100, 80])("counts the forecasts that are not ok at any level, at %d columns", (width) => {
    const carried = ({ level }) => level === 0.99 && { statuses: { ok: 93, carried: 7, failed: 0 } };
    expect(shown(edited("backtests", "ewma+normal", carried), width)).toContain(
      "Not ok: ewma+normal 7 carried.",
    );
  });

  it("gives up its legend and spacing, but no row, to stay within 36 lines with its notes", () => {
    const lines = (noteLines) => shown(studied, 100, noteLines).trimEnd().split("\n");
    const roomy = lines(0);
    for (const excess of [1, 3, 5]) {
      const noteLines = 36 - roomy.length + excess;
      expect(noteLines + lines(noteLines).length).toBeLessThanOrEqual(36);
      expect(lines(noteLines).filter(Boolean).slice(0, -1)).toEqual(roomy.filter(Boolean).slice(0, -3));
    }
  });

  it("speaks of weeks for a weekly series", () => {
    expect(shown({ ...studied, series: { ...studied.series, frequency: "weekly" } })).not.toMatch(
      /\bdays?\b/,
    );
  });
});

it("coefficient tables keep apart the families that begin with the same parameter", () => {
  const fits = ["garch+t", "rgarch+evt", "gjr+evt", "mine"].map((model) => ({
    model,
    params: { mu: 1 },
    standardErrors: {},
  }));
  const models = [{ name: "ensemble", members: [{ name: "rgarch-range+t", label: "mine" }] }];
  expect(
    coefficientTables({ series, fits, settings: { models } }).map(({ header }) => header.slice(1)),
  ).toEqual([
    ["garch+t", "gjr+evt"],
    ["rgarch+evt", "mine"],
  ]);
});
