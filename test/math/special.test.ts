import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { probes, withProbes } from "../../bench/probes/instance.js";
import { kernel } from "../../src/core/instance.js";
import { expectClose } from "../support/expect.js";
import { seeded } from "../support/random.js";

const VALUES = JSON.parse(readFileSync(new URL("special-values.json", import.meta.url), "utf8"));

const bessel = (x) =>
  withProbes((space) => {
    const out = space.allocate(5);
    space.kernel.besselAt(x, out);
    return space.take(out, 5);
  });

const inLanes = (name, pair) =>
  withProbes((space) => {
    const at = space.put(pair);
    space.kernel[name](at);
    return space.take(at, 2);
  });

/** For functions that cross zero: absolute below 1, relative above. */
function expectNear(actual, expected, tolerance, label) {
  expect(Math.abs(actual - expected) / Math.max(1, Math.abs(expected)), label).toBeLessThan(tolerance);
}

describe("special functions agree with mpmath", () => {
  it("the scaled Bessel functions, to 1e-14", () => {
    for (const [x, k0, k1] of VALUES.bessel)
      expectClose(bessel(x).subarray(0, 2), [k0, k1], 1e-14, `at ${x}`);
  });

  it("their table, to 1e-13", () => {
    for (const [x, , , ratio, logK1] of VALUES.bessel) {
      const [, , tabledRatio, tabledLog, anyLog] = bessel(x);
      expectNear(anyLog, logK1, 1e-13, `ln K1 at ${x}`);
      if (x < 2 ** -18 || x >= 2 ** 38) continue;
      expectClose(tabledRatio, ratio, 1e-13, `ratio at ${x}`);
      expectNear(tabledLog, logK1, 1e-13, `tabled ln K1 at ${x}`);
    }
  });

  it("log-gamma and digamma, to 1e-14", () => {
    for (const [x, logGamma, digamma] of VALUES.gamma) {
      expectNear(probes().logGamma(x), logGamma, 1e-14, `log-gamma at ${x}`);
      expectNear(probes().digamma(x), digamma, 1e-14, `digamma at ${x}`);
    }
  });

  it("the incomplete gamma function, to 1e-13", () => {
    for (const [a, x, expected] of VALUES.upperGamma)
      expectClose(probes().upperGammaRatio(a, x), expected, 1e-13, `at ${a}, ${x}`);
  });

  it("the incomplete beta function, to 1e-13", () => {
    for (const [a, b, x, expected] of VALUES.beta)
      expectClose(kernel().betaRatio(a, b, x, 1 - x), expected, 1e-13, `at ${a}, ${b}, ${x}`);
  });

  it.each(["exp", "log"])("two-lane %s, to 5e-16 in either lane", (name) => {
    for (const [i, [x, expected]] of VALUES[name].entries()) {
      const [other, ofOther] = VALUES[name].at(i - 1);
      expectClose(inLanes(`${name}InPlace`, [x, other]), [expected, ofOther], 5e-16, `at ${x}`);
    }
  });
});

describe("between those points", () => {
  it("every piece of the Bessel table follows the direct sum, at its ends and inside", () => {
    for (let octave = -18; octave < 38; octave++) {
      for (let eighth = 0; eighth < 8; eighth++) {
        for (const within of [0, 0.37, 1 - 1e-12]) {
          const x = 2 ** octave * (1 + (eighth + within) / 8);
          const [k0, k1, ratio, logK1] = bessel(x);
          expectClose(ratio, (x * k0) / k1, 1e-13, `ratio at ${x}`);
          expectNear(logK1, Math.log(k1), 1e-13, `ln K1 at ${x}`);
        }
      }
    }
  });

  it("two-lane exp and log follow the engine's own", () => {
    const { uniform } = seeded(1);
    for (let i = 0; i < 20_000; i++) {
      const x = [1416 * (uniform() - 0.5), 2 * uniform() - 1];
      const y = x.map(Math.exp);
      expectClose(inLanes("expInPlace", x), y, 5e-16, `exp of ${x}`);
      expectClose(inLanes("logInPlace", y), y.map(Math.log), 5e-16, `log of ${y}`);
    }
  });

  it("two-lane exp holds arguments beyond ±708 there", () => {
    expectClose(inLanes("expInPlace", [-Infinity, 1e9]), [Math.exp(-708), Math.exp(708)], 5e-16);
  });
});
