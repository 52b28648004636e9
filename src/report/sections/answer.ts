import { HELD_UP, isUndecided } from "../../backtest/verdict.js";
import { counted } from "../../format/counts.js";
import { fixed, grouped, inUnit } from "../../format/numbers.js";
import { inPeriods } from "../../format/periods.js";
import { answerTable } from "../../present/answer.js";
import { countsOf, missingLosses } from "../../present/backtests.js";
import { verdictText } from "../../present/findings.js";
import { onWindow } from "../../present/forecast.js";
import { chanceOf } from "../../present/in-words.js";
import { moneyIn } from "../../present/portfolio.js";
import { comparisonsOf, dayAfter, headline, quotedByName, tomorrowOf } from "../../present/study.js";
import { isWarned } from "../../present/warnings.js";
import { shownUnit } from "../../series/shown-unit.js";
import type { Study, StudyBacktest } from "../../study/types.js";
import { alerts, paragraph, type Section, table } from "../blocks.js";
import { type Html, html } from "../html.js";
import { leading, periodOf, targetLabel } from "../labels.js";
import { standingsAndNotes } from "./standings.js";

/** More sides and levels than this go in a table, with cards for the leading level alone. */
const MOST_CARDS = 4;

export function answer(study: Study): Section {
  const { warnings = [], caption, ...figures } = answerTable(study);
  return {
    id: "answer",
    title: `Risk for ${dayAfter(study)}`,
    body: [
      alerts(warnings),
      cards(study),
      reading(study),
      caption && paragraph(caption),
      hasTooManyForCards(study) && table({ ...figures, title: "At every side and level" }),
      standingsAndNotes(study),
    ],
  };
}

export function hasTooManyForCards(study: Study): boolean {
  return comparisonsOf(study).length > MOST_CARDS;
}

export function cards(study: Study): Html {
  const quoted = comparisonsOf(study).map((results) => headline(study, results));
  const lead = leading(study);
  const alike = quoted.filter(({ horizon, level }) => horizon === lead.horizon && level === lead.level);
  return html`<div class="cards">${(hasTooManyForCards(study) ? alike : quoted).map((test) => card(study, test))}</div>`;
}

function lossText({ portfolio, series }: Study, loss: number): string {
  return portfolio ? moneyIn(portfolio)(loss) : inUnit(loss, shownUnit(series));
}

function card(study: Study, test: StudyBacktest): Html {
  const risk = tomorrowOf(study, test);
  const { frequency } = study.series;
  const figure = (name: string, key: "valueAtRisk" | "expectedShortfall"): Html =>
    html`<div><span>${name}</span><b>${lossText(study, risk[key])}</b>
      ${risk.amounts && html`<span>${grouped(risk.amounts[key], 2)}</span>`}</div>`;
  const [tone, mark] =
    test.verdict === HELD_UP ? ["good", "✓"] : isUndecided(test.verdict) ? ["mixed", "?"] : ["bad", "✗"];
  return html`<div class="card${isWarned(risk) && " warned"}">
    <h4>${targetLabel(study, test)}${onWindow(risk, frequency)}</h4>
    <div class="figures">${figure("Value-at-Risk", "valueAtRisk")}${figure("Expected Shortfall", "expectedShortfall")}</div>
    ${isWarned(risk) && html`<p><strong class="mixed">⚠ These figures may be wrong: see the warning ${study.portfolio ? "below" : "above"}.</strong></p>`}
    <p><strong class="${tone}">${mark} ${verdictText(test, frequency)}</strong>
      ${` · ${test.model}${risk.status === "ok" ? "" : ` (${risk.status})`}: `}
      ${counted(countsOf(test).hits, "hit")}, ${fixed(countsOf(test).expectedHits, 1)} expected</p>
  </div>`;
}

/** One of the figures, in words. */
export function reading(study: Study): Html {
  const test = leading(study);
  const { valueAtRisk, expectedShortfall, status } = tomorrowOf(study, test);
  if (status === "failed")
    return paragraph(
      study.portfolio ? `The model ${test.model} gave no forecast.` : "No model gave this forecast.",
      "Look for flat stretches or wrong prices near the end of the data.",
    );
  const [atRisk, shortfall] = [valueAtRisk, expectedShortfall].map((x) => lossText(study, x));
  const span = test.horizon === 1 ? `one ${periodOf(study)}` : counted(test.horizon, periodOf(study));
  return paragraph(
    `By this forecast, ${study.portfolio ? "the book" : `a ${test.side} position`} has ${chanceOf(test.level)} of losing more than ${atRisk} in ${span} (VaR).`,
    `When it does, it loses ${shortfall} on average (ES).`,
    test.verdict !== HELD_UP &&
      `Take these figures with care: the backtest's verdict is "${inPeriods(test.verdict, study.series.frequency)}".`,
    ...missingLosses([test], study.series.frequency, shownUnit(study.series)),
    !study.portfolio &&
      study.settings.models.length > 1 &&
      (quotedByName(study).includes(test.model)
        ? `The model ${test.model} is quoted whatever its rank, because the best model of one sample is partly luck.`
        : "The quoted model is the one that held up at most levels, then ranked best."),
  );
}
