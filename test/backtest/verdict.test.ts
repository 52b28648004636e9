import { describe, expect, it } from "vitest";
import { simulate } from "../../bench/rejections.js";
import { backtest } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { seeded } from "../support/random.js";
import { every, sum, withHits } from "./twins.js";

const correct = simulate("correct", 1500, 0.99, 1);
const findingOf = (input, wanted) => backtest(input).findings.find(({ name }) => name === wanted);
const foundIn = (input) => backtest(input).verdict.split(", ");
const times = (values, factor) => values.map((value) => factor * value);

describe("findings", () => {
  it("decide the verdict alone, at one cut-off", () => {
    const verdicts = new Set();
    for (const kind of ["correct", "VaR × 0.8", "VaR × 1.25", "clustered", "noisy", "ES × 0.8"]) {
      for (let seed = 1; seed <= 5; seed++) {
        const { verdict, findings } = backtest(simulate(kind, 600, 0.975, seed), { resamples: 999 });
        for (const { pValue, found } of findings) expect(found).toBe(pValue <= 0.025);
        expect(findings.every(({ pValue }) => pValue >= 0 && pValue <= 1)).toBe(true);
        const names = findings.filter(({ found }) => found).map(({ name }) => name);
        expect(verdict).toBe(names.join(", ") || "held up");
        verdicts.add(verdict);
      }
    }
    expect(verdicts.size).toBeGreaterThan(5);
  });

  it("hold the count against the binomial law", () => {
    // From R: pbinom(12, 692, 0.01, lower.tail = FALSE), and the same for 11.
    const [thirteen, twelve] = [13, 12].map((hits) =>
      findingOf(withHits(692, every(50, hits)), "too many hits"),
    );
    expectClose([thirteen.pValue, twelve.pValue], [0.02432023, 0.04893615], 1e-6);
    expect([thirteen.found, twelve.found]).toEqual([true, false]);
    expectClose(findingOf(withHits(500, []), "too few hits").pValue, 0.99 ** 500, 1e-9);
  });

  it("give the ES bootstrap's own p-value where the fault is mild, and none without ES", () => {
    const mild = simulate("ES × 0.8", 1000, 0.99, 3);
    expect(findingOf(mild, "ES too small").pValue).toBe(backtest(mild).shortfallBootstrap.pValue);
    expect(findingOf({ ...mild, expectedShortfall: undefined }, "ES too small")).toBeUndefined();
  });

  it("do not depend on the unit", () => {
    const [returns, valueAtRisk, expectedShortfall] = [
      correct.returns,
      correct.valueAtRisk,
      correct.expectedShortfall,
    ].map((values) => times(values, 2 ** -20));
    expect(backtest({ returns, valueAtRisk, expectedShortfall, level: 0.99 }).findings).toEqual(
      backtest(correct).findings,
    );
  });

  it("are none for a correct model, which needs 5 expected hits to hold up", () => {
    expect(backtest(correct).verdict).toBe("held up");
    const verdicts = [499, 500].map((days) => backtest(withHits(days, every(110, 4))).verdict);
    expect(verdicts).toEqual(["too few days to tell", "held up"]);
  });
});

describe("the timing of hits", () => {
  it.each([
    ["in pairs", every(190, 5).flatMap((day) => [day, day + 1])],
    ["in one spell", every(3, 10).map((day) => day + 900)],
    ["all in the last fifth", every(19, 10).map((day) => day + 800)],
  ])("is clustered %s", (_, hitDays) => expect(foundIn(withHits(1000, hitDays))).toContain("clustered hits"));

  it("is dependent but not clustered where they are evenly spread", () => {
    const input = withHits(5000, every(20, 250), 0.95);
    expect(backtest(input).independence.monteCarloPValue).toBeLessThan(0.01);
    expect(findingOf(input, "clustered hits").pValue).toBeGreaterThan(0.99);
  });

  it("is not blamed for a wrong number of them", () => {
    expect(backtest({ ...correct, level: 0.999, expectedShortfall: undefined }).verdict).toBe(
      "too many hits",
    );
  });

  it("could be foreseen where one follows another after three days", () => {
    const hitDays = every(190, 5).flatMap((day) => [day, day + 3]);
    expect(foundIn(withHits(1000, hitDays))).toContain("hits could be foreseen");
  });

  const { uniform } = seeded(5);
  it.each([
    ["is otherwise constant", () => 10],
    ["otherwise ranges over four orders", () => 10 * 1e4 ** uniform()],
  ])("could be foreseen where VaR is near zero every 50th day, and %s", (_, usual) => {
    const valueAtRisk = correct.returns.map((_, day) => (day % 50 === 0 ? 0.001 : usual()));
    expect(backtest({ returns: correct.returns, valueAtRisk, level: 0.99 }).verdict).toBe(
      "hits could be foreseen",
    );
  });
});

describe("forecasts that are wrong in kind do not hold up", () => {
  it.each([
    [100, 100, "too few hits"],
    [0.01, 0.01, "too many hits"],
    [1, 100, "ES too large"],
    [1, 0.5, "ES too small"],
  ])("VaR times %d and ES times %d: %s", (ofRisk, ofShortfall, finding) => {
    const valueAtRisk = times(correct.valueAtRisk, ofRisk);
    const expectedShortfall = times(correct.expectedShortfall, ofShortfall);
    expect(foundIn({ ...correct, valueAtRisk, expectedShortfall })).toContain(finding);
  });

  it("an ES below VaR, even with no hit to show it", () => {
    expect(backtest({ ...withHits(100, []), expectedShortfall: Array(100).fill(0.9) }).verdict).toBe(
      "ES too small",
    );
  });

  it.each([
    ["three hits, too few for the bootstrap", 500, every(150, 3), (i) => 4 + i],
    ["hits that are all twice their ES", 1000, every(97, 10), () => 3],
    ["one loss of 100 times its ES", 1000, every(97, 10), (i) => (i === 4 ? 150 : 1.1 + i / 12)],
  ])("an ES far too small, on %s", (_, days, hitDays, lossOf) => {
    const result = backtest(withHits(days, hitDays, 0.99, lossOf));
    expect(result.shortfallBootstrap.pValue ?? 1).toBeGreaterThan(0.025);
    expect(result.verdict).toBe("ES too small");
  });

  it("the bound on ES is one over the mean capital", () => {
    // The one hit gains (6.5 − 1.5)/0.5 = 10 times the stake, which leaves 3.5, 6 and 11.
    expectClose(
      findingOf(
        withHits(100, [50], 0.99, () => 6.5),
        "ES too small",
      ).pValue,
      3 / 20.5,
      1e-12,
    );
  });

  it("forecasts that stand a row too early, unlike those a row too late", () => {
    const shifted = (from, to) => ({
      returns: correct.returns.slice(from, from + 1499),
      valueAtRisk: correct.valueAtRisk.slice(to, to + 1499),
      level: 0.99,
    });
    expect(foundIn(shifted(0, 1))).toContain("look-ahead");
    expect(findingOf(shifted(1, 0), "look-ahead").pValue).toBeGreaterThan(0.99);
  });

  it("but a VaR that rises for days known to be wild has no look-ahead", () => {
    const onEvents = (values) => values.map((value, day) => (day % 5 === 0 ? 3 : 1) * value);
    const input = {
      returns: onEvents(correct.returns),
      valueAtRisk: onEvents(correct.valueAtRisk),
      level: 0.99,
    };
    expect(findingOf(input, "look-ahead").pValue).toBeGreaterThan(0.5);
  });
});

describe("a longer horizon", () => {
  const from = (input, start) => ({
    ...input,
    returns: input.returns.slice(start),
    valueAtRisk: input.valueAtRisk.slice(start),
  });

  it("has one verdict wherever it starts, although single offsets differ", () => {
    const shocks = Array.from({ length: 4103 }, seeded(2).normal);
    const returns = shocks.slice(9).map((_, day) => sum(shocks.slice(day, day + 10)));
    const valueAtRisk = returns.map(() => 0.85 * 2.326 * Math.sqrt(10));
    const input = { returns, valueAtRisk, level: 0.99, horizon: 10 };
    const results = [0, 1, 2, 3, 4, 5].map((start) => backtest(from(input, start), { resamples: 999 }));
    expect(new Set(results.map(({ kupiec }) => kupiec.pValue < 0.05)).size).toBe(2);
    expect(new Set(results.map(({ verdict }) => verdict)).size).toBe(1);
  });

  it("combines its offsets by Simes's rule, and counts them all", () => {
    // The odd days have every hit, so the even ones give a p-value of 1.
    const result = backtest({ ...withHits(1384, every(100, 13)), horizon: 2 });
    expectClose(result.findings[0].pValue, 2 * 0.02432023, 1e-6);
    expect(result).toMatchObject({
      days: 692,
      hits: 0,
      allOffsets: { days: 1384, hits: 13, expectedHits: 13.84 },
    });
  });

  it("takes a forecast once a horizon as complete", () => {
    const valueAtRisk = correct.valueAtRisk.map((value, day) => (day % 3 === 0 ? value : NaN));
    const result = backtest({ ...correct, valueAtRisk, horizon: 3 });
    expect([result.verdict, result.missing, result.allOffsets.days]).toEqual(["held up", undefined, 500]);
  });
});
