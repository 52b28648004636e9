import { paperSizing } from "../../present/papers.js";
import { positionsTable, sizingTable } from "../../present/sizing.js";
import { dayAfter } from "../../present/study.js";
import { dayOf } from "../../series/calendar.js";
import type { SizingComparison, SizingOutcome } from "../../sizing/compare.js";
import { positionOf, sizingRefusal } from "../../sizing/positions.js";
import { PRESETS } from "../../study/presets.js";
import type { Study } from "../../study/types.js";
import { alerts, chooser, list, paragraph, type Section, table } from "../blocks.js";
import type { Chart, Charts } from "../charts.js";
import type { Content } from "../html.js";

const GROUPS = { overall: "all", long: "long", short: "short" } as const;

export function sizing(study: Study, charts: Charts): Section | undefined {
  const { preset } = study.settings;
  const body = study.sizing
    ? comparisonOf(study, study.sizing, charts)
    : preset && PRESETS[preset].sizes && paperPosition(study);
  return body ? { id: "sizing", title: "Position sizing", body } : undefined;
}

function paperPosition(study: Study): Content {
  const sized = paperSizing(study);
  return typeof sized === "string" ? paragraph(sized) : table(sized);
}

function contracts(study: Study, settings: SizingComparison["settings"]): Content {
  const refusal = sizingRefusal(study.series);
  if (refusal) return alerts([`Warning: ${refusal.message}`]);
  const { model, level, allowedLoss, riskCoefficient, averageLoss } = settings;
  const rule = { allowedLoss, riskCoefficient, averageLoss };
  const positions = study.tomorrow
    .filter((risk) => risk.model === model && risk.level === level && risk.horizon === study.rolls[0].horizon)
    .map((risk) => positionOf(risk, study.series, rule));
  return table(positionsTable(`Contracts for ${dayAfter(study)}`, positions, rule, study.series.frequency));
}

function comparisonOf(study: Study, comparison: SizingComparison, charts: Charts): Content {
  const panels = Object.entries(GROUPS).flatMap(([group, name]) => {
    const outcome = comparison[group as keyof typeof GROUPS];
    return outcome ? { choice: [name], body: charts.figure(equityChart(outcome, name)) } : [];
  });
  return [
    paragraph(
      "The same trades, replayed twice: with a fixed number of contracts, and with fewer when the forecast ES is high.",
    ),
    contracts(study, comparison.settings),
    chooser(["Trades"], panels),
    table(sizingTable(comparison)),
    list(comparison.notes),
  ];
}

function equityChart({ dates, fixed, scaled }: SizingOutcome, name: string): Chart {
  // Equity is zero on the eve of the first trade, and a day of several trades is drawn at its end.
  const ends = [...dates.keys()].filter((i) => dates[i] !== dates[i + 1]);
  return {
    title: `Equity curves of ${name} trades: cumulative profit`,
    large: true,
    x: [dayOf(dates[0]) - 1, ...ends.map((i) => dayOf(dates[i]))],
    xKind: "date",
    lines: [
      { label: "fixed position", pen: "dashed", y: [0, ...ends.map((i) => fixed.equity[i])] },
      { label: "scaled by ES", pen: "line", y: [0, ...ends.map((i) => scaled.equity[i])] },
    ],
  };
}
