import { describe, it } from "vitest";
import { probes } from "../../bench/probes/instance.js";
import { kernel } from "../../src/core/instance.js";
import { expectClose } from "../support/expect.js";

const CHI = [
  [0.01, 1, 0.920344325445942],
  [2.9, 1, 0.0885795525797768],
  [3.1, 1, 0.07829229414640987],
  [5.99, 2, 0.05003662708658628],
  [11, 7, 0.13861902087329545],
  [62.5, 20, 2.9019532581529157e-6],
  [894, 2, 7.419362476203855e-195],
  [300, 3, 9.94875834632771e-65],
];
const NORMAL = [
  [-20, 2.7536241186062337e-89],
  [-6, 9.86587645037698e-10],
  [-2.5, 0.006209665325776135],
  [-1.7, 0.04456546275854304],
  [-0.3, 0.3820885778110474],
  [1.1, 0.8643339390536173],
];

describe("the kernel's distribution functions agree with mpmath", () => {
  it("chi-square survival", () => {
    for (const [x, df, expected] of CHI) expectClose(kernel().chiSquareSurvival(x, df), expected, 2e-13);
  });

  it("normal distribution and quantile", () => {
    for (const [z, p] of NORMAL) {
      expectClose(kernel().normalCdf(z), p, 1e-13);
      expectClose(probes().normalQuantile(p), z, 1e-13);
    }
  });
});
