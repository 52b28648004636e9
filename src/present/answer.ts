// The forecasts that a study quotes, and the warnings on those and on the others.
import { grouped, inUnit, levelLabel } from "../format/numbers.js";
import { horizonLabel } from "../format/periods.js";
import type { TextTable } from "../format/table.js";
import { shownUnit } from "../series/shown-unit.js";
import type { Study, StudyForecast } from "../study/types.js";
import { verdictText } from "./findings.js";
import { onWindow } from "./forecast.js";
import { comparisonsOf, dayAfter, headline, tomorrowOf } from "./study.js";
import { unitCaption } from "./units.js";
import { furtherWarningLines, warningLines, withCaveats } from "./warnings.js";

/** One for each horizon, side and level. */
export function quotedForecasts(study: Study): StudyForecast[] {
  return comparisonsOf(study).map((results) => tomorrowOf(study, headline(study, results)));
}

/** What only the models that are not quoted warn of. */
export function furtherWarnings(study: Study): string[] {
  return furtherWarningLines(study.tomorrow, quotedForecasts(study), study.series.frequency);
}

export function answerTable(study: Study, verdictOf = verdictText): TextTable {
  const { frequency } = study.series;
  const unit = shownUnit(study.series);
  const quoted = quotedForecasts(study);
  const header = [
    "position",
    "level",
    "VaR",
    "ES",
    ...(quoted[0].amounts ? ["VaR amount", "ES amount"] : []),
    "model",
    "its backtest",
  ];
  return {
    title: `For ${dayAfter(study)}${onWindow(quoted[0], frequency)}`,
    header,
    textColumns: [0, header.length - 2, header.length - 1],
    rows: comparisonsOf(study).map((results) => {
      const best = headline(study, results);
      const risk = tomorrowOf(study, best);
      return [
        horizonLabel(best.horizon, frequency) + best.side,
        levelLabel(best.level),
        inUnit(risk.valueAtRisk, unit),
        inUnit(risk.expectedShortfall, unit),
        ...(risk.amounts
          ? [grouped(risk.amounts.valueAtRisk, 2), grouped(risk.amounts.expectedShortfall, 2)]
          : []),
        withCaveats(best.model, risk),
        verdictOf(best, frequency),
      ];
    }),
    caption: unitCaption(quoted, unit),
    warnings: warningLines(quoted, frequency),
  };
}
