import { counted } from "../../format/counts.js";
import { fixed, grouped } from "../../format/numbers.js";
import { countsOf } from "../../present/backtests.js";
import { verdictText } from "../../present/findings.js";
import type { ForecastPath, Roll } from "../../rolling/results.js";
import type { Study, StudyBacktest } from "../../study/types.js";
import { chooser, paragraph, type Section } from "../blocks.js";
import { type Chart, type Charts, chartScale, timeAxis } from "../charts.js";
import { html } from "../html.js";
import { leading, periodOf, TARGET_MENUS, targetChoice, targetLabel, valueName } from "../labels.js";
import { outcomesOf } from "../outcomes.js";

/** From this many days on, a chart may cut off this share of its lines. */
const CLIPPING = { days: 1000, share: 0.004 };

export function forecasts(study: Study, charts: Charts): Section {
  const runs = study.rolls.flatMap((roll) => {
    const axis = timeAxis(study, roll.dates);
    return roll.forecasts.map((path) => {
      const test = study.backtests.find(
        ({ model, horizon, side, level }) =>
          model === roll.model && horizon === roll.horizon && side === path.side && level === path.level,
      ) as StudyBacktest;
      const body = charts.figure({ ...axis, ...chartOf(study, roll, path, test) });
      return { test, choice: [roll.model, ...targetChoice(test)], body };
    });
  });
  const lead = leading(study);
  return {
    id: "forecasts",
    title: `${study.settings.inSample ? "Fitted risk" : "Forecasts"} and ${valueName(study)}s`,
    body: [
      paragraph(
        study.settings.inSample
          ? `These lines come from a fit to the very ${periodOf(study)}s that they cover.`
          : `Each point of the lines was forecast before its ${periodOf(study)}.`,
        "Hits should be as many as expected, and not bunched.",
      ),
      html`<p class="caption hint">Drag across a chart to zoom, and double-click to see it all again.</p>`,
      chooser(["Model", ...TARGET_MENUS], runs, { first: runs.findIndex(({ test }) => test === lead) }),
    ],
  };
}

function chartOf(study: Study, roll: Roll, path: ForecastPath, test: StudyBacktest): Omit<Chart, "x"> {
  const { horizon } = roll;
  const returns = outcomesOf(roll.returns, path);
  const passedOver = path.passedOver?.length ?? 0;
  const { factor: scale, symbol } = chartScale(study);
  const sign = path.side === "long" ? -1 : 1;
  const beyond = (limit: Float64Array, day: number): boolean => sign * returns[day] > limit[day];
  const marked = (keep: (day: number) => boolean): Float64Array =>
    returns.map((value, day) => (keep(day) ? scale * value : NaN));
  const { valueAtRisk, expectedShortfall } = path;
  const failed = path.status.filter((status) => status === "failed").length;
  const counts = countsOf(test);
  const clips = returns.length >= CLIPPING.days;
  return {
    ...(clips && { yClip: CLIPPING.share }),
    title: `${test.model}: ${targetLabel(study, test)}`,
    large: true,
    yUnit: symbol,
    lines: [
      { label: valueName(study), pen: "spikes", y: marked(() => true) },
      { label: "ES", pen: "dashed", y: expectedShortfall.map((loss) => sign * scale * loss) },
      { label: "VaR", pen: "line", y: valueAtRisk.map((loss) => sign * scale * loss) },
      {
        label: "hit",
        pen: "rings",
        y: marked((day) => beyond(valueAtRisk, day) && !beyond(expectedShortfall, day)),
      },
      { label: "hit beyond ES", pen: "triangles", y: marked((day) => beyond(expectedShortfall, day)) },
    ],
    caption: [
      `${counted(counts.hits, "hit")} in ${counted(counts.days, "test")}, against ${fixed(counts.expectedHits, 1)} expected;`,
      `${grouped(counts.shortfallHits ?? 0)} went beyond ES. Verdict: ${verdictText(test, study.series.frequency)}.`,
      horizon > 1 &&
        `The ${valueName(study)}s overlap: the chart marks every hit, while a test takes one forecast in ${horizon}${test.allOffsets ? ", from each offset in turn" : ""}.`,
      clips && "The tallest spikes of the lines may run off the chart until you zoom in.",
      passedOver > 0 &&
        `The chart and the tests leave out ${counted(passedOver, `closed or excluded ${periodOf(study)}`)}.`,
      failed > 0 && `Gaps in the lines are ${counted(failed, "failed forecast")}.`,
    ]
      .filter(Boolean)
      .join(" "),
  };
}
