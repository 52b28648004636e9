import { describeByYear } from "../../describe/statistics.js";
import { fixed } from "../../format/numbers.js";
import { momentsTable, testsTable } from "../../present/description.js";
import { fitLabel, tailTable } from "../../present/papers.js";
import type { Study, StudyFit } from "../../study/types.js";
import { chooser, folded, grid, paragraph, type Section, table } from "../blocks.js";
import type { Charts } from "../charts.js";
import { type Content, html } from "../html.js";
import { leading, valueName, windowOf } from "../labels.js";
import { tailCharts } from "../tail-charts.js";

export function tails(study: Study, charts: Charts): Section | undefined {
  const fits = study.fits.filter(({ standardizedReturns: z }) => z.length > 0 && z.every(Number.isFinite));
  if (fits.length === 0) return undefined;
  const { model } = leading(study);
  const first =
    fits.find((fit) => fit.tail && fit.model === model) ?? fits.find(({ tail }) => tail) ?? fits[0];
  const panels = fits.map((fit) => ({ choice: [fitLabel(fit)], body: panelOf(study, fit, charts) }));
  return {
    id: "tails",
    title: "Tails",
    body: [
      paragraph(
        `A model's standardized ${valueName(study)}s are the ${valueName(study)}s of ${windowOf(study, first)}, less its mean and over its scale.`,
        first.tail &&
          "Models that end in +evt fit a generalized Pareto law (GPD) to the largest losses among them. A shape above zero is a heavy tail.",
      ),
      table(tailTable(study)),
      chooser(["Model"], panels, { first: fits.indexOf(first) }),
    ],
  };
}

function panelOf(study: Study, fit: StudyFit, charts: Charts): Content {
  const side = fit.tail?.side ?? fit.side ?? study.settings.sides[0];
  const statistics = describeByYear(fit.standardizedReturns, []);
  const quantities = [
    { name: `Standardized ${valueName(study)}s`, statistics, format: (x: number): string => fixed(x, 3) },
  ];
  return [
    html`<h3>${fit.model}: the ${study.portfolio ? "book" : `${side} side`}'s tail</h3>`,
    grid(tailCharts(fit, side, valueName(study)).map((chart) => charts.figure(chart))),
    folded(`Statistics of these standardized ${valueName(study)}s`, [
      table(momentsTable(quantities)),
      table(testsTable(quantities)),
    ]),
  ];
}
