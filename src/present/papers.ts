// The kinds of table that the papers print, from any study.

import type { VarianceLosses } from "../backtest/variance-losses.js";
import { fixed, levelLabel, MISSING, pValue, significant } from "../format/numbers.js";
import { horizonLabel } from "../format/periods.js";
import type { TextTable } from "../format/table.js";
import { shownUnit } from "../series/shown-unit.js";
import { PAPER_RULE } from "../sizing/position-size.js";
import { positionOf, sizingRefusal } from "../sizing/positions.js";
import type { Study, StudyBacktest, StudyFit } from "../study/types.js";
import { familyOfLabel } from "./families.js";
import { positionsTable } from "./sizing.js";
import { comparisonsOf, dayAfter, headline, tomorrowOf } from "./study.js";
import { scaleOf } from "./units.js";

export function fitLabel({ model, side, level }: StudyFit): string {
  return [model, side, level && levelLabel(level)].filter(Boolean).join(" ");
}

const SLOT_PARAMETER = /^slot(\d+)(.+)$/;

function estimate({ params, standardErrors, robustErrors = standardErrors }: StudyFit, name: string): string {
  return name in params ? `${significant(params[name])} (${significant(robustErrors[name], 2)})` : "";
}

function dailyNames({ params }: StudyFit): string[] {
  return Object.keys(params).filter((name) => !SLOT_PARAMETER.test(name));
}

function spanOf({ series }: Study, { from, to }: StudyFit): string {
  return series.frequency === "undated" ? "" : `, ${from} to ${to}`;
}

/** A table for each family, with a column for each fit. Fits that differ only in their tails share one. */
export function coefficientTables(study: Study): TextTable[] {
  const families = new Map<string, Map<string, StudyFit>>();
  for (const fit of study.fits) {
    if (dailyNames(fit).length === 0) continue;
    const family = familyOfLabel(fit.model, study.settings.models);
    const columns = families.get(family) ?? new Map<string, StudyFit>();
    const key = `${fit.model} ${Object.values(fit.params)}`;
    families.set(family, columns.set(key, columns.has(key) ? { ...fit, side: undefined } : fit));
  }
  return [...families].map(([family, columns]) => {
    const members = [...columns.values()];
    const names = [...new Set(members.flatMap(dailyNames))];
    const fitRow = (label: string, key: "logLikelihood" | "objective" | "adjustedR2"): string[][] =>
      members.some((fit) => fit[key] !== undefined)
        ? [[label, ...members.map((fit) => significant(fit[key], key === "adjustedR2" ? 3 : 6))]]
        : [];
    return {
      title: `Coefficients (standard errors): ${family}${spanOf(study, members[0])}`,
      header: ["parameter", ...members.map(fitLabel)],
      rows: [
        ...names.map((name) => [name, ...members.map((fit) => estimate(fit, name))]),
        ...fitRow("log likelihood", "logLikelihood"),
        ...fitRow("objective", "objective"),
        ...fitRow("adjusted R²", "adjustedR2"),
      ],
    };
  });
}

/** For each model with slots: two rows for each slot, and a column for each of its parameters. */
export function slotTables(study: Study): TextTable[] {
  return study.fits.flatMap((fit) => {
    const parts = Object.keys(fit.params)
      .map((name) => SLOT_PARAMETER.exec(name))
      .filter((match) => match !== null);
    if (parts.length === 0) return [];
    const slots = [...new Set(parts.map(([, slot]) => slot))];
    const names = [...new Set(parts.map(([, , name]) => name))];
    return {
      title: `Slot coefficients (standard errors) of ${fitLabel(fit)}${spanOf(study, fit)}`,
      header: ["slot", ...names.map((name) => name[0].toLowerCase() + name.slice(1))],
      rows: slots.flatMap((slot) => [
        [slot, ...names.map((name) => significant(fit.params[`slot${slot}${name}`]))],
        [
          "",
          ...names.map(
            (name) => `(${significant((fit.robustErrors ?? fit.standardErrors)[`slot${slot}${name}`], 2)})`,
          ),
        ],
      ]),
    };
  });
}

export function tailTable({ fits }: Study): TextTable {
  return {
    title: "Generalized Pareto tails of the standardized losses",
    header: ["model", "threshold", "excesses", "shape", "its error", "scale", "its error"],
    rows: fits.flatMap(({ tail, ...fit }) =>
      tail
        ? [
            [
              fitLabel(fit),
              significant(tail.threshold),
              String(tail.excesses),
              `${fixed(tail.shape, 4)}${tail.atBound ? " (bound)" : ""}`,
              fixed(tail.standardErrors.shape, 4),
              significant(tail.scale),
              significant(tail.standardErrors.scale, 3),
            ],
          ]
        : [],
    ),
  };
}

export function varianceTable({ varianceLosses, series }: Study): TextTable {
  const { factor, squared } = scaleOf(shownUnit(series));
  const cells = (losses?: VarianceLosses): string[] => [
    significant(losses && losses.mse * factor ** 4),
    significant(losses && losses.mae * factor ** 2),
    significant(losses?.qlike),
  ];
  return {
    title: `Variance forecasts against realized variance (both in ${squared}), in sample and out of sample`,
    header: ["model", "MSE in", "MAE in", "QLIKE in", "MSE out", "MAE out", "QLIKE out"],
    rows: varianceLosses.map(({ model, horizon, inSample, outOfSample }) => [
      horizonLabel(horizon, series.frequency) + model,
      ...cells(inSample),
      ...cells(outOfSample),
    ]),
  };
}

interface ByLevel {
  title: string;
  cell(test: StudyBacktest): string;
  /** What a correct model would give. */
  expected?(test: StudyBacktest): string;
  /** Says nothing of a lone model. */
  ranks?: boolean;
}

const BY_LEVEL: ByLevel[] = [
  {
    title: "Losses beyond VaR / beyond ES",
    cell: ({ hits, shortfallHits }) => `${hits}/${shortfallHits ?? MISSING}`,
    expected: ({ expectedHits }) => fixed(expectedHits, 1),
  },
  {
    title: "Failure rate, %",
    cell: ({ hits, days }) => fixed((100 * hits) / days, 2),
    expected: ({ level }) => fixed(100 * (1 - level), 2),
  },
  { title: "Success rate (1 is best)", cell: ({ successRate }) => fixed(successRate, 3) },
  { title: "Kupiec p-value", cell: ({ kupiec }) => pValue(kupiec.monteCarloPValue) },
  { title: "Christoffersen p-value", cell: (test) => pValue(test.conditionalCoverage.monteCarloPValue) },
  { title: "Dynamic quantile p-value", cell: (test) => pValue(test.dynamicQuantile.monteCarloPValue) },
  { title: "Duration test p-value", cell: (test) => pValue(test.durationConditional.monteCarloPValue) },
  { title: "ES bootstrap p-value", cell: (test) => pValue(test.shortfallBootstrap.pValue) },
  {
    title: "Rank (* in the confidence set)",
    cell: ({ ranking }) => (ranking ? `${ranking.included ? "*" : ""}${ranking.rank}` : MISSING),
    ranks: true,
  },
];

/** A table for each result, with a row for each model and side, and a column for each level. */
export function tablesByLevel(study: Study): TextTable[] {
  const { levels, inSample, models, horizons } = study.settings;
  const { frequency } = study.series;
  const rows = new Map<string, StudyBacktest[]>();
  const order = study.rolls.map(({ model }) => model);
  for (const results of comparisonsOf(study)) {
    for (const test of results.toSorted((a, b) => order.indexOf(a.model) - order.indexOf(b.model))) {
      const label = `${horizonLabel(test.horizon, frequency)}${test.model} ${test.side}`;
      rows.set(label, [...(rows.get(label) ?? []), test]);
    }
  }
  const rowsOf = ({ cell, expected }: ByLevel, horizon: number): string[][] => {
    const own = [...rows].filter(([, tests]) => tests[0].horizon === horizon);
    const cells = own.map(([label, tests]) => [label, ...tests.map(cell)]);
    if (!expected || own.length === 0) return cells;
    // A model with failed days is tested on fewer.
    const [[, fullest]] = own.toSorted(([, a], [, b]) => b[0].days - a[0].days);
    return [[`${horizonLabel(horizon, frequency)}expected beyond VaR`, ...fullest.map(expected)], ...cells];
  };
  return BY_LEVEL.filter(({ ranks }) => !ranks || models.length > 1).map((result) => ({
    title: inSample ? `${result.title}, in sample` : result.title,
    header: ["model", ...levels.map(levelLabel)],
    rows: horizons.flatMap((horizon) => rowsOf(result, horizon)),
  }));
}

/** The rule of Chen, Li and Guan, with their amounts, on tomorrow's ES at the shortest horizon; or why not. */
export function paperSizing(study: Study): TextTable | string {
  const refusal = sizingRefusal(study.series);
  if (refusal) return `The paper's position is left out. ${refusal.message}`;
  const { frequency } = study.series;
  const horizon = Math.min(...study.settings.horizons);
  const positions = comparisonsOf(study)
    .filter(([test]) => test.horizon === horizon)
    .map((results) => positionOf(tomorrowOf(study, headline(study, results)), study.series, PAPER_RULE));
  const title = `The paper's position for ${dayAfter(study)}, from ${horizonLabel(horizon, frequency)}ES`;
  const table = positionsTable(title, positions, PAPER_RULE, frequency);
  return {
    ...table,
    caption: `${table.caption} These amounts are the paper's; \`tailrisk size\` takes yours.`,
  };
}
