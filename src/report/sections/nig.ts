import { describeScores } from "../../describe/nig.js";
import { scoresTable, slotsTable } from "../../present/description.js";
import { fitLabel } from "../../present/papers.js";
import type { Study } from "../../study/types.js";
import { chooser, grid, paragraph, type Section, table } from "../blocks.js";
import type { Chart, Charts } from "../charts.js";
import { type Content, html } from "../html.js";
import { periodOf, windowOf } from "../labels.js";
import {
  correlograms,
  densityChart,
  type NigFit,
  pathCharts,
  riskCharts,
  seasonalChart,
} from "../nig-charts.js";

export function nig(study: Study, charts: Charts): Section | undefined {
  const fits = study.fits.filter((fit): fit is NigFit => Boolean(fit.law && fit.paths && fit.scores));
  if (fits.length === 0) return undefined;
  return {
    id: "nig",
    title: "NIG models",
    body: [
      paragraph(
        `These models give each ${periodOf(study)} a normal inverse Gaussian law, whose four parameters move with their scores: the direction in which the last return surprised them.`,
        `Paths and scores are those of the model of whole ${periodOf(study)}s, fitted on ${windowOf(study, fits[0])}.`,
      ),
      chooser(
        ["Model"],
        fits.map((fit) => ({ choice: [fitLabel(fit)], body: panelOf(study, fit, charts) })),
      ),
    ],
  };
}

function panelOf(study: Study, fit: NigFit, charts: Charts): Content {
  const drawn = (list: (Chart | undefined)[]): Content => list.map((chart) => chart && charts.figure(chart));
  const scores = describeScores(fit.scores);
  return [
    html`<h3>${fit.model}: the law and its parameters</h3>`,
    drawn([densityChart(study, fit)]),
    grid(drawn(pathCharts(study, fit))),
    drawn([seasonalChart(fit)]),
    html`<h3>Score correlograms</h3>`,
    paragraph("Bars beyond the dotted 95% band suggest movement in a parameter that the model has missed."),
    grid(drawn(correlograms(scores, fit.days))),
    table(scoresTable(scores)),
    fit.adjacentSlots && table(slotsTable(fit.adjacentSlots)),
    html`<h3>VaR against each parameter</h3>`,
    paragraph(
      `Each dot is a ${periodOf(study)} of the fit. The line moves one parameter alone, with the other three at their medians.`,
    ),
    grid(drawn(riskCharts(study, fit))),
  ];
}
