// Each test's name, its column's heading, and what it tells a reader.
import type { PitTests } from "../backtest/pit-tests.js";
import type { ShortfallTests } from "../backtest/shortfall-tests.js";
import type { HitTestName } from "../backtest/var-tests.js";

export interface Meaning {
  name: string;
  meaning: string;
}

export interface TestEntry extends Meaning {
  key: HitTestName | "durationWeibull" | keyof ShortfallTests | keyof PitTests;
  column: string;
}

function entry(key: TestEntry["key"], column: string, name: string, meaning: string): TestEntry {
  return { key, column, name, meaning };
}

/** The columns beside a verdict. */
export const FINDING_TESTS: Meaning[] = [
  {
    name: "Count",
    meaning: "The exact chance that a correct model has this many hits or more, or this few or fewer.",
  },
  {
    name: "Cluster",
    meaning:
      "Do the hits lie closer together, or leave longer lulls, than the same number would at random? If so, the model is slow to react.",
  },
  {
    name: "Foreseen",
    meaning:
      "The dynamic quantile test, given the number of hits, and a test of whether they fall where VaR is lowest.",
  },
  {
    name: "ES p",
    meaning:
      "Were the losses beyond VaR worse than forecast? It is the severity test where a model gives each outcome's tail probability (pit), and else the ES bootstrap. A bound stands in where the test has too few hits, or misses a gross fault.",
  },
];

export const HIT_TESTS = [
  entry(
    "kupiec",
    "Kupiec",
    "Kupiec",
    "Is the number of hits what the level promises? Too many and too few both fail.",
  ),
  entry(
    "independence",
    "independence",
    "Independence",
    "Does a hit change the chance of another straight after? If so, the model is slow to react.",
  ),
  entry(
    "conditionalCoverage",
    "Christoffersen",
    "Christoffersen",
    "Conditional coverage: the two questions above, asked together.",
  ),
  entry(
    "dynamicQuantile",
    "dynamic quantile",
    "Dynamic quantile",
    "Could hits have been foreseen from recent hits, the last outcome or the VaR itself?",
  ),
  entry(
    "durationCoverage",
    "duration coverage",
    "Duration coverage",
    "Is the mean wait between hits as long as the level implies?",
  ),
  entry(
    "durationIndependence",
    "duration independence",
    "Duration independence",
    "Do the waits look like chance, or do hits come in bursts with long lulls between?",
  ),
  entry(
    "durationConditional",
    "duration conditional",
    "Duration conditional",
    "The length and the pattern of the waits, tested together.",
  ),
  entry(
    "durationWeibull",
    "Weibull",
    "Weibull duration",
    "Does the chance of a hit change with the time since the last one? After Christoffersen and Pelletier.",
  ),
];

export const SHORTFALL_TESTS = [
  entry(
    "shortfallBootstrap",
    "ES bootstrap",
    "ES bootstrap",
    "When VaR was passed, was the loss larger on average than ES said? After McNeil and Frey.",
  ),
  entry(
    "acerbiSzekely",
    "Acerbi–Székely",
    "Acerbi–Székely",
    "Do the hits, in number and size together, add up to more than ES allows? The p-value is from a bootstrap.",
  ),
  entry(
    "calibration",
    "calibration",
    "Calibration",
    "Are VaR and ES right as a pair? Its asymptotic p-value rejects good models too often in short samples, so no verdict rests on it.",
  ),
  entry(
    "shortfallSeverity",
    "severity",
    "Severity",
    "Did the losses in the forecast's tail lie deeper in it than they should, whatever their number? The p-value is exact.",
  ),
  entry(
    "duEscanciano",
    "Du–Escanciano",
    "Du–Escanciano",
    "The number and the depth of the losses in the tail, tested together. The p-value is exact.",
  ),
  entry(
    "duEscancianoConditional",
    "Du–Escanciano conditional",
    "Du–Escanciano conditional",
    "Do losses deep in the tail follow one another within five periods? The p-value is from Monte Carlo.",
  ),
  entry(
    "berkowitz",
    "Berkowitz",
    "Berkowitz",
    "Has the tail the forecast's place and width? A tail that is too wide fails too.",
  ),
];

export const OTHER_MEASURES: Meaning[] = [
  {
    name: "Quantile and joint loss",
    meaning:
      "Scores of VaR alone and of VaR with ES, where all ranked models have a forecast. Lower is better; only differences between models matter.",
  },
  {
    name: "Confidence set",
    meaning:
      "A small p-value puts a model outside the group that may hold the best one. The members have a star.",
  },
  {
    name: "Diebold–Mariano",
    meaning: "Does this model's mean loss differ from that of the first in rank by more than chance?",
  },
  {
    name: "Success rate",
    meaning: "The smaller of hits over expected hits and its inverse: 1 is a perfect count.",
  },
  {
    name: "Traffic light",
    meaning:
      "The Basel zones for the number of hits: green is unremarkable, yellow doubtful, and red almost surely too many.",
  },
];
