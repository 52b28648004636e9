import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { withProbes } from "../../bench/probes/instance.js";
import { law } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { referenceJson } from "../support/reference.js";

const grid = (skews, shapes) => skews.flatMap((skew) => shapes.map((shape) => ({ skew, shape })));
/** With mean 0, so that doubles can tell the quantiles of a narrow law apart. */
const fourOf = ({ skew, shape }) => {
  const gamma = Math.sqrt(1 - skew * skew);
  return { mu: (-shape * skew) / gamma ** 2, delta: shape / gamma, alpha: 1, beta: skew };
};

/** Every corner of the bounds, and the inside. */
const CASES = [
  ["normal", {}],
  ...[2.1, 5, 100].map((shape) => ["t", { shape }]),
  ...grid([0.1, 0.8, 10], [2.1, 6, 100]).map((p) => ["sstd", p]),
  ...[0.3, 1, 10].map((shape) => ["ged", { shape }]),
  ...grid([-0.99, 0.2, 0.99], [0.05, 2, 100]).map((p) => ["nig", p]),
  ...grid([-0.999999, 0, 0.999999], [1.001e-8, 0.999e8]).map((p) => ["nig", fourOf(p)]),
];

describe.each(CASES)("%s %j", (name, parameters) => {
  const { density, logDensity, cdf, quantile, valueAtRisk, expectedShortfall, sample } = law(
    name,
    parameters,
  );

  it("inverts its distribution function, out to tails of 1e-10", () => {
    for (const p of [1e-10, 1e-6, 0.001, 0.05, 0.3, 0.5]) {
      expectClose(cdf(quantile(p)), p, 1e-8, `at ${p}`);
      expect(Math.abs(cdf(quantile(1 - p)) - (1 - p)), `at 1 − ${p}`).toBeLessThan(1e-8 * p + 3e-16);
    }
  });

  it("has the upper tail of its mirror image's lower tail", () => {
    const { skew, mu, beta } = parameters;
    let flipped = {};
    if (skew) flipped = { skew: name === "sstd" ? 1 / skew : -skew };
    if (beta) flipped = { mu: -mu, beta: -beta };
    const mirror = law(name, { ...parameters, ...flipped });
    for (const level of [0.9, 0.99, 1 - 1e-10]) {
      expectClose(valueAtRisk(level, "short"), mirror.valueAtRisk(level), 1e-8);
      expectClose(expectedShortfall(level, "short"), mirror.expectedShortfall(level), 1e-8);
      expect(expectedShortfall(level)).toBeGreaterThan(valueAtRisk(level));
    }
  });

  it("goes to its limits, in order and without NaN", () => {
    const sizes = [1e-300, 1e-5, 1, 40, 1e4, 1e20, 1e101, 1e155, 1e300, Number.MAX_VALUE, Infinity];
    const points = [...sizes.map((x) => -x).reverse(), 0, ...sizes];
    const below = points.map(cdf);
    expect([below[0], below.at(-1)]).toEqual([0, 1]);
    for (const [i, x] of points.entries()) {
      expect(below[i], `cdf at ${x}`).toBeGreaterThanOrEqual((below[i - 1] ?? 0) * (1 - 1e-11));
      expect(logDensity(x), `at ${x}`).toBeLessThan(Infinity);
      expectClose(density(x), Math.exp(logDensity(x)), 1e-15);
    }
    expect([-Infinity, Infinity].map(logDensity)).toEqual([-Infinity, -Infinity]);
    const quantiles = [0, Number.MIN_VALUE, 1e-300, 1e-100, 1e-17, 0.5, 1 - 2 ** -53, 1].map(quantile);
    expect([quantiles[0], quantiles.at(-1)]).toEqual([-Infinity, Infinity]);
    for (let i = 1; i < quantiles.length; i++) expect(quantiles[i]).toBeGreaterThan(quantiles[i - 1]);
    expectClose(cdf(quantiles[2]), 1e-300, 1e-6);
  });

  it("draws samples that follow its distribution function", () => {
    const count = 40_000;
    const draws = sample(count, { seed: 3 });
    for (const p of [0.002, 0.025, 0.1, 0.3, 0.5, 0.7, 0.9, 0.975, 0.998]) {
      const q = quantile(p);
      const share = draws.reduce((sum, x) => sum + Number(x <= q), 0) / count;
      expect(Math.abs(share - p), `at ${p}`).toBeLessThan(4 * Math.sqrt((p * (1 - p)) / count));
    }
  });
});

describe("against outside values", () => {
  it("densities, tails, VaR and ES agree with quadrature of the textbook densities", () => {
    const rows = JSON.parse(readFileSync(new URL("law-values.json", import.meta.url), "utf8"));
    expect(rows.length).toBeGreaterThan(20);
    for (const [name, parameters, x, logDensity, tail, shortfall] of rows) {
      const found = law(name, parameters);
      const side = x < 0 ? "long" : "short";
      expectClose(
        [
          found.logDensity(x),
          found.cdf(x),
          found.valueAtRisk(1 - tail, side),
          found.expectedShortfall(1 - tail, side),
        ],
        [logDensity, x < 0 ? tail : 1 - tail, Math.abs(x), shortfall],
        1e-10,
        `${name} ${JSON.stringify(parameters)} at ${x}`,
      );
    }
  });

  it("Student's t keeps its power law where x² overflows", () => {
    // With 3 degrees of freedom the density is 2/(π(1 + x²)²).
    const { logDensity, cdf } = law("t", { shape: 3 });
    expectClose(logDensity(1e200), Math.log(2 / Math.PI) - 800 * Math.LN10, 1e-14);
    expectClose(cdf(-1e101), (2 / (3 * Math.PI)) * 1e-303, 1e-12);
  });
});

describe("the reference laws", () => {
  const expectRisks = (found, risks) => {
    for (const { side, level, valueAtRisk, expectedShortfall } of risks) {
      expectClose(found.valueAtRisk(level, side), valueAtRisk, 1e-8);
      expectClose(found.expectedShortfall(level, side), expectedShortfall, 1e-8);
    }
  };

  it("standard laws", () => {
    for (const { law: name, params, at, logDensity, risk } of referenceJson("laws.json").standard) {
      expectClose(at.map(law(name, params).logDensity), logDensity, 1e-8, name);
      expectRisks(law(name, params), risk);
    }
  });

  it("the four-parameter NIG", () => {
    const { risk, ...parameters } = referenceJson("laws.json").nig;
    expectRisks(law("nig", parameters), risk);
  });

  it("scaled Bessel functions", () => {
    withProbes((space) => {
      const out = space.allocate(5);
      for (const { x, k0, k1 } of referenceJson("laws.json").besselScaled) {
        space.kernel.besselAt(x, out);
        expectClose(space.take(out, 2), [k0, k1], 1e-8);
      }
    });
  });
});
