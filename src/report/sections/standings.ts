// Which models held up, and the notes on the study.
import { DAYS_MISSING, HELD_UP, isUndecided } from "../../backtest/verdict.js";
import { grouped } from "../../format/numbers.js";
import { furtherWarnings } from "../../present/answer.js";
import type { Study } from "../../study/types.js";
import { definitions, list } from "../blocks.js";
import { type Content, type Html, html } from "../html.js";
import { periodOf } from "../labels.js";

export function standingsAndNotes(study: Study): Content {
  const further = furtherWarnings(study);
  const notes = [...study.series.notes, ...study.notes, ...unusualForecasts(study)];
  return [
    html`<h3>Which models held up${study.settings.inSample && ", in sample"}</h3>`,
    standings(study),
    further.length > 0 && [html`<h3>Warnings on other models</h3>`, list(further)],
    notes.length > 0 && [html`<h3>Notes on the data and the study</h3>`, list(notes)],
  ];
}

/** The models by their verdicts over all sides, levels and horizons, best ranked first. */
function standings(study: Study): Content {
  const models = [...new Set(study.backtests.map(({ model }) => model))].map((model) => {
    const tests = study.backtests.filter((test) => test.model === model);
    const held = tests.filter(({ verdict }) => verdict === HELD_UP).length;
    const failed = tests.filter(({ verdict }) => verdict !== HELD_UP && !isUndecided(verdict)).length;
    const ranks = tests.reduce((sum, { ranking }) => sum + (ranking?.rank ?? study.rolls.length), 0);
    return { model, held, failed, open: tests.length - held - failed, ranks };
  });
  models.sort((a, b) => a.failed - b.failed || a.ranks - b.ranks);
  const groups = [
    ["good", "✓ Held up", models.filter(({ held, failed }) => held > 0 && failed === 0)],
    ["mixed", "± Held up in part", models.filter(({ held, failed }) => held > 0 && failed > 0)],
    ["bad", "✗ Did not hold up", models.filter(({ held, failed }) => held === 0 && failed > 0)],
    [
      "mixed",
      study.backtests.some(({ verdict }) => verdict === DAYS_MISSING)
        ? "? Too few forecasts to tell"
        : `? Too few ${periodOf(study)}s to tell`,
      models.filter(({ held, failed }) => held + failed === 0),
    ],
  ] as const;
  const chip = ({ model, held, failed, open }: (typeof models)[number]): Html =>
    html`<span class="chip">${model}${held > 0 && failed + open > 0 && html` <small>${held} of ${held + failed + open}</small>`}</span>`;
  return [
    definitions(
      groups
        .filter(([, , members]) => members.length > 0)
        .map(([tone, name, members]) => [html`<span class="${tone}">${name}</span>`, members.map(chip)]),
    ),
    html`<p class="caption">A hit is a loss beyond VaR. A model holds up at a side and level if its hits are right in number, neither clustered nor foreseeable, its ES is not too small, and it gave 99% of its forecasts.
      ${models.some(({ held, open }) => held > 0 && open > 0) && ` Some levels had too few ${periodOf(study)}s, or too many missing, to tell.`}</p>`,
  ];
}

/** Counts the forecasts that were not `ok`, by the worst side and level of each model. */
function unusualForecasts(study: Study): string[] {
  const periods = `${periodOf(study).replace(/^./, (first) => first.toUpperCase())}s`;
  const meanings = {
    failed: "without a forecast, left out of the tests",
    carried: "on which the fit failed and the last good parameters were carried",
    repaired: "on which a fallback repaired part of the model",
  };
  return Object.entries(meanings).flatMap(([status, meaning]) => {
    const most = new Map<string, number>();
    for (const { model, forecasts } of study.rolls) {
      const counts = forecasts.map(
        (path) => path.status.filter((own, day) => own === status && !path.passedOver?.includes(day)).length,
      );
      most.set(model, Math.max(most.get(model) ?? 0, ...counts));
    }
    const parts = [...most]
      .filter(([, days]) => days > 0)
      .map(([model, days]) => `${model} ${grouped(days)}`);
    return parts.length > 0 ? `${periods} ${meaning}: ${parts.join(", ")}.` : [];
  });
}
