import { describe, expect, it } from "vitest";
import { FINDINGS, rejectionRates } from "../../bench/rejections.js";

const SAMPLES = 400;
const margin = (rate) => 3 * Math.sqrt((rate * (1 - rate)) / SAMPLES);

describe.each([
  [250, 0.99],
  [1000, 0.975],
])("a correct model over %i days at %d", (days, level) => {
  const rates = rejectionRates("correct", days, level, SAMPLES);

  it("is rejected by each Monte Carlo test about one time in twenty", () => {
    const rows = Object.keys(rates).filter((row) => row.endsWith("Monte Carlo"));
    expect(rows).toHaveLength(7);
    for (const row of rows) expect(Math.abs(rates[row] - 0.05), row).toBeLessThan(margin(0.05));
  });

  it("gets no finding more often than its nominal rate", () => {
    for (const row of FINDINGS) expect(rates[row], row).toBeLessThan(0.025 + margin(0.025));
  });

  it("is rejected too often by the calibration test", () => {
    expect(rates.calibration).toBeGreaterThan(0.05 + margin(0.05));
  });
});

it.each([
  ["VaR × 0.8", "too many hits", "clustered hits"],
  ["VaR × 0.8", "too many hits", "hits could be foreseen"],
  ["VaR × 1.25", "too few hits", "clustered hits"],
  ["clustered", "clustered hits", "ES too small"],
  ["noisy", "hits could be foreseen", "clustered hits"],
  ["ES × 0.8", "ES too small", "too many hits"],
])("over 1,000 days, %s is mostly called %s and seldom %s", (kind, right, wrong) => {
  const rates = rejectionRates(kind, 1000, 0.975, 100);
  expect(rates[right]).toBeGreaterThan(2 / 3);
  expect(rates[wrong]).toBeLessThan(0.1);
});

it.each([
  [1000, 0.95, 1],
  [2000, 0.95, 10],
])(
  "a correct model over %i days at %d and horizon %i gets any finding under one time in ten",
  (days, level, horizon) => {
    expect(rejectionRates("correct", days, level, 1000, horizon)["any finding"]).toBeLessThan(0.1);
  },
);
