// Each test's name, its column's heading, and what it tells a reader.
import type { ShortfallTests } from "../backtest/shortfall-tests.js";
import type { HitTestName } from "../backtest/var-tests.js";

interface Meaning {
  name: string;
  meaning: string;
}

export interface TestEntry extends Meaning {
  key: HitTestName | keyof ShortfallTests;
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
    meaning: "The ES bootstrap. A bound stands in where that has too few hits, or misses a gross fault.",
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
