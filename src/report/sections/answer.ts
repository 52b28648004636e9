import { DAYS_MISSING, HELD_UP, isUndecided } from "../../backtest/verdict.js";
import { counted } from "../../format/counts.js";
import { fixed, grouped, inUnit, levelLabel } from "../../format/numbers.js";
import { inPeriods } from "../../format/periods.js";
import { answerTable, furtherWarnings } from "../../present/answer.js";
import { countsOf, missingLosses } from "../../present/backtests.js";
import { verdictText } from "../../present/findings.js";
import { onWindow } from "../../present/forecast.js";
import { comparisonsOf, dayAfter, headline, quotedByName, tomorrowOf } from "../../present/study.js";
import { isWarned } from "../../present/warnings.js";
import { shownUnit } from "../../series/shown-unit.js";
import type { Study, StudyBacktest } from "../../study/types.js";
import { alerts, definitions, list, paragraph, type Section, table } from "../blocks.js";
import { type Content, type Html, html } from "../html.js";
import { leading, periodOf, targetLabel } from "../labels.js";

/** More sides and levels than this go in a table, with cards for the highest level alone. */
const MOST_CARDS = 4;

export function answer(study: Study): Section {
  const quoted = comparisonsOf(study).map((results) => headline(study, results));
  const isLong = quoted.length > MOST_CARDS;
  const lead = leading(study);
  const highest = quoted.filter(({ horizon, level }) => horizon === lead.horizon && level === lead.level);
  const notes = [...study.series.notes, ...study.notes, ...unusualForecasts(study)];
  const { warnings = [], caption, ...figures } = answerTable(study);
  const further = furtherWarnings(study);
  return {
    id: "answer",
    title: `Risk for ${dayAfter(study)}`,
    body: [
      alerts(warnings),
      html`<div class="cards">${(isLong ? highest : quoted).map((test) => card(study, test))}</div>`,
      reading(study),
      caption && paragraph(caption),
      isLong && table({ ...figures, title: "At every side and level" }),
      html`<h3>Which models held up${study.settings.inSample && ", in sample"}</h3>`,
      standings(study),
      further.length > 0 && [html`<h3>Warnings on other models</h3>`, list(further)],
      notes.length > 0 && [html`<h3>Notes on the data and the study</h3>`, list(notes)],
    ],
  };
}

function card(study: Study, test: StudyBacktest): Html {
  const risk = tomorrowOf(study, test);
  const { frequency } = study.series;
  const figure = (name: string, key: "valueAtRisk" | "expectedShortfall"): Html =>
    html`<div><span>${name}</span><b>${inUnit(risk[key], shownUnit(study.series))}</b>
      ${risk.amounts && html`<span>${grouped(risk.amounts[key], 2)}</span>`}</div>`;
  const [tone, mark] =
    test.verdict === HELD_UP ? ["good", "✓"] : isUndecided(test.verdict) ? ["mixed", "?"] : ["bad", "✗"];
  return html`<div class="card${isWarned(risk) && " warned"}">
    <h4>${targetLabel(test, frequency)}${onWindow(risk, frequency)}</h4>
    <div class="figures">${figure("Value-at-Risk", "valueAtRisk")}${figure("Expected Shortfall", "expectedShortfall")}</div>
    ${isWarned(risk) && html`<p><strong class="mixed">⚠ These figures may be wrong: see the warning above.</strong></p>`}
    <p><strong class="${tone}">${mark} ${verdictText(test, frequency)}</strong>
      ${` · ${test.model}${risk.status === "ok" ? "" : ` (${risk.status})`}: `}
      ${counted(countsOf(test).hits, "hit")}, ${fixed(countsOf(test).expectedHits, 1)} expected</p>
  </div>`;
}

/** One of the figures, in words. */
function reading(study: Study): Html {
  const test = leading(study);
  const { valueAtRisk, expectedShortfall, status } = tomorrowOf(study, test);
  if (status === "failed")
    return paragraph(
      "No model gave this forecast. Look for flat stretches or wrong prices near the end of the data.",
    );
  const [atRisk, shortfall] = [valueAtRisk, expectedShortfall].map((x) => inUnit(x, shownUnit(study.series)));
  const span = test.horizon === 1 ? `one ${periodOf(study)}` : counted(test.horizon, periodOf(study));
  return paragraph(
    `By this forecast, a ${test.side} position has a ${levelLabel(1 - test.level)} chance of losing more than ${atRisk} in ${span} (VaR).`,
    `When it does, it loses ${shortfall} on average (ES).`,
    test.verdict !== HELD_UP &&
      `Take these figures with care: the backtest's verdict is "${inPeriods(test.verdict, study.series.frequency)}".`,
    ...missingLosses([test], study.series.frequency, shownUnit(study.series)),
    study.settings.models.length > 1 &&
      (quotedByName(study).includes(test.model)
        ? `The model ${test.model} is quoted whatever its rank, because the best model of one sample is partly luck.`
        : "The quoted model is the one that held up at most levels, then ranked best."),
  );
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
