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
    expect(rows).toHaveLength(9);
    // The Weibull test needs three hits, which a year at 99% has with a chance of 0.457.
    const size = (row) => (days === 250 && row.startsWith("durationWeibull") ? 0.457 * 0.05 : 0.05);
    for (const row of rows) expect(Math.abs(rates[row] - size(row)), row).toBeLessThan(margin(size(row)));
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
    expect(rejectionRates("correct", days, level, 1000, { horizon })["any finding"]).toBeLessThan(0.1);
  },
);

// An independent simulation of 2,000 samples gave these percentages, at a size of 2.5% and the level 0.975.
it.each([
  ["correct", 250, { shortfallSeverity: 3.2, "duEscanciano, exact": 2.8, berkowitz: 2.5 }],
  ["correct", 1000, { shortfallSeverity: 2.2, "duEscanciano, exact": 2.1, berkowitz: 2.9 }],
  ["ES × 0.8", 250, { shortfallSeverity: 52, "duEscanciano, exact": 18, berkowitz: 36 }],
  ["ES × 0.8", 1000, { shortfallSeverity: 96, "duEscanciano, exact": 45, berkowitz: 95 }],
])("the tests of pit reject %s over %i days as often as they should", (kind, days, expected) => {
  const rates = rejectionRates(kind, days, 0.975, SAMPLES, { size: 0.025 });
  for (const [row, percent] of Object.entries(expected))
    expect(Math.abs(rates[row] - percent / 100), row).toBeLessThan(
      margin(percent / 100) * Math.sqrt(1 + SAMPLES / 2000),
    );
});
