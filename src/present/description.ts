import type { Description } from "../describe/describe.js";
import type { ScoresDiagnostics, SlotPair } from "../describe/nig.js";
import type { Statistics, StatisticsByYear } from "../describe/statistics.js";
import type { Diagnostic } from "../describe/tests.js";
import type { ThresholdPoint } from "../describe/thresholds.js";
import {
  fixed,
  grouped,
  inUnit,
  MISSING,
  percent,
  pValue,
  type ShownUnit,
  significant,
} from "../format/numbers.js";
import type { TextTable } from "../format/table.js";
import { scaleOf } from "./units.js";

/** A described quantity, and how to write a value in its unit. */
interface Quantity {
  name: string;
  statistics: StatisticsByYear & { thresholds?: ThresholdPoint[] };
  format: (value: number) => string;
}

const TESTS = [
  { key: "jarqueBera", name: "Jarque-Bera", short: "JB", finding: "not normal" },
  { key: "adf", name: "ADF", short: "ADF", finding: "no unit root" },
  { key: "phillipsPerron", name: "Phillips-Perron", short: "PP", finding: "no unit root" },
  { key: "ljungBox20", name: "Ljung-Box (20)", short: "LB", finding: "autocorrelated" },
  { key: "archLm12", name: "ARCH-LM (12)", short: "ARCH", finding: "volatility clusters" },
] as const;

const MOMENTS = ["count", "mean", "std dev", "minimum", "maximum", "skew", "ex kurt"];
const SCORE_LAGS = [1, 2, 3, 4, 5, 10, 20];
const THRESHOLD_ROWS = 8;

/** Every table of a description, in reading order. */
export function descriptionTables(description: Description, unit: ShownUnit): TextTable[] {
  const { side, scores, adjacentSlots } = description;
  const quantities = quantitiesOf(description, unit);
  return [
    momentsTable(quantities),
    testsTable(quantities),
    ...quantities.filter(({ statistics }) => statistics.byYear.length > 1).map(yearsTable),
    ...quantities
      .filter(({ statistics }) => statistics.thresholds?.length)
      .map((one) => thresholdsTable(one, side)),
    ...(scores ? [scoresTable(scores)] : []),
    ...(adjacentSlots?.length ? [slotsTable(adjacentSlots)] : []),
  ];
}

export function quantitiesOf(
  { returns, realizedVariance, standardizedReturns }: Description,
  unit: ShownUnit,
): Quantity[] {
  const { factor, symbol, name, squared } = scaleOf(unit);
  return [
    {
      name: symbol ? "Returns" : `${unit === "money" ? "Profits" : "Returns"}, in ${name}`,
      statistics: returns,
      format: (x: number) => inUnit(x, unit),
    },
    {
      name: `Realized variance, ${squared}`,
      statistics: realizedVariance,
      format: (x: number) => significant(factor ** 2 * x, 3),
    },
    { name: "Standardized returns", statistics: standardizedReturns, format: (x: number) => fixed(x, 3) },
  ].filter((quantity): quantity is Quantity => quantity.statistics !== undefined);
}

export function momentsTable(quantities: Quantity[]): TextTable {
  return {
    header: ["", ...MOMENTS],
    rows: quantities.map(({ name, statistics, format }) => [name, ...momentCells(statistics, format)]),
  };
}

export function testsTable(quantities: Quantity[]): TextTable {
  const cell = (test: Diagnostic): string =>
    test.reason ? MISSING : `${fixed(test.statistic, 2)} (${pValue(test.pValue)})`;
  return {
    title: "Tests: statistic (p-value)",
    header: ["test", ...quantities.map(({ name }) => name.split(",")[0].toLowerCase()), "a small p says"],
    rows: TESTS.map(({ key, name, finding }) => [
      name,
      ...quantities.map(({ statistics }) => cell(statistics[key])),
      finding,
    ]),
    textColumns: [0, quantities.length + 1],
    caption: reasonsIn(quantities.map(({ statistics }) => statistics)),
  };
}

export function yearsTable({ name, statistics: { byYear }, format }: Quantity): TextTable {
  return {
    title: `${name}: by year, with the tests' p-values`,
    header: ["year", ...MOMENTS, ...TESTS.map(({ short }) => short)],
    rows: byYear.map((year) => [
      String(year.year),
      ...momentCells(year, format),
      ...TESTS.map(({ key }) => pValue(year[key].pValue)),
    ]),
    splitAt: 1 + MOMENTS.length,
    caption: reasonsIn(byYear),
  };
}

function thresholdsTable({ name, statistics, format }: Quantity, side: string): TextTable {
  const { thresholds = [], count } = statistics;
  const step = Math.ceil(thresholds.length / THRESHOLD_ROWS);
  return {
    title: `${name}: the ${side} side's losses beyond a threshold`,
    header: ["threshold", "excesses", "share", "mean excess", "std error", "Hill shape", "std error"],
    rows: thresholds
      .filter((_, i) => i % step === 0)
      .map((point) => [
        format(point.threshold),
        grouped(point.excesses),
        percent(point.excesses / count, "fraction"),
        format(point.meanExcess),
        format(point.meanExcessError),
        fixed(point.hill, 3),
        fixed(point.hillError, 3),
      ]),
    caption: "A GPD suits the thresholds from which the mean excess is close to a straight line.",
  };
}

export function scoresTable(scores: ScoresDiagnostics): TextTable {
  return {
    title: "Autocorrelations of the scores",
    header: ["score", ...SCORE_LAGS.map((lag) => `lag ${lag}`), "LM (20)", "p"],
    rows: Object.entries(scores).map(([name, { autocorrelations, portmanteau }]) => [
      name,
      ...SCORE_LAGS.map((lag) => fixed(autocorrelations[lag - 1], 3)),
      fixed(portmanteau.statistic, 2),
      pValue(portmanteau.pValue),
    ]),
    caption:
      "A small p suggests dynamics that the model missed. It is too small where a score's variance clusters.",
  };
}

export function slotsTable(pairs: SlotPair[]): TextTable {
  return {
    title: "Pearson correlations of adjacent slots, which the model takes as independent",
    header: ["slots", "days", "correlation", "p"],
    rows: pairs.map(({ slots, days, pearson }) => [
      slots.join(" and "),
      grouped(days),
      fixed(pearson.statistic, 3),
      pValue(pearson.pValue),
    ]),
    caption: [...new Set(pairs.flatMap(({ pearson }) => pearson.reason ?? []))].join(" ") || undefined,
  };
}

function momentCells(statistics: Statistics, format: Quantity["format"]): string[] {
  const { count, mean, standardDeviation, minimum, maximum, skewness, excessKurtosis } = statistics;
  const scaled = [mean, standardDeviation, minimum, maximum].map(format);
  return [grouped(count), ...scaled, fixed(skewness, 2), fixed(excessKurtosis, 2)];
}

/** Why the tests that show a dash have no number. */
function reasonsIn(samples: Statistics[]): string | undefined {
  const testsByReason = new Map<string, Set<string>>();
  for (const { key, name } of TESTS) {
    for (const { reason } of samples.map((sample) => sample[key])) {
      if (reason) testsByReason.set(reason, (testsByReason.get(reason) ?? new Set<string>()).add(name));
    }
  }
  const lines = [...testsByReason].map(([reason, names]) => `A dash for ${[...names].join(", ")}: ${reason}`);
  return lines.join(" ") || undefined;
}
