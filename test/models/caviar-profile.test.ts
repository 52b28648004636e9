import { describe, expect, it } from "vitest";
import { caviarProfile } from "../../bench/probes/caviar.js";
import { caviarProfileTwin } from "../../bench/twins/caviar.js";
import { realSeries } from "../support/data.js";
import { expectClose } from "../support/expect.js";

const { returns } = await realSeries();
const FORMS = { symmetric: 0, asymmetric: 1, indirect: 2 };
const memories = Array.from({ length: 24 }, (_, i) => 0.05 + 0.29 * i);

describe.each([
  [2000, 0.05],
  [1001, 0.01],
  [101, 0.05],
])("the CAViaR profile on %d days at probability %d", (days, probability) => {
  const losses = returns.slice(500, 500 + days).map((r) => -r / 0.012);

  it.each(["symmetric", "asymmetric"])("agrees with its JavaScript twin in the %s form", (name) => {
    const request = { losses, form: FORMS[name], probability, memories };
    const kernel = caviarProfile(request);
    const twin = caviarProfileTwin(request);
    expectClose(kernel.values, twin.values, 1e-11, "values");
    expectClose(kernel.slopes, twin.slopes, 1e-8, "slopes");
  });

  it("agrees with its JavaScript twin in the indirect form", () => {
    const request = { losses, form: FORMS.indirect, probability, memories };
    const kernel = caviarProfile(request);
    const twin = caviarProfileTwin(request);
    expectClose(kernel.values, twin.values, 1e-11, "values");
    // Where the news has no weight the profile is flat, and its slope is only rounding.
    for (const [i, slope] of twin.slopes.entries())
      expect(Math.abs(kernel.slopes[i] - slope), `slope ${i}`).toBeLessThan(1e-8 * Math.abs(slope) + 1e-13);
  });

  it.each(Object.keys(FORMS))("has the slope that finite differences give in the %s form", (name) => {
    const step = 1e-5;
    const at = (shift) =>
      caviarProfile({ losses, form: FORMS[name], probability, memories: memories.map((m) => m + shift) });
    const above = at(step).values;
    const differences = at(-step).values.map((below, i) => (above[i] - below) / (2 * step));
    // Where the profile is flat, a difference holds only the values' rounding, divided by the step.
    const rounding = (1e-14 * above[0]) / step;
    for (const [i, slope] of at(0).slopes.entries()) {
      expect(Math.abs(slope - differences[i]), `slope ${i}`).toBeLessThan(1e-4 * Math.abs(slope) + rounding);
    }
  });
});
