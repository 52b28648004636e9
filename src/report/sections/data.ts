import { describeSeries } from "../../describe/describe.js";
import { horizonLabel } from "../../format/periods.js";
import { momentsTable, quantitiesOf, testsTable, yearsTable } from "../../present/description.js";
import { varianceTable } from "../../present/papers.js";
import type { Roll } from "../../rolling/results.js";
import { sumsAhead } from "../../rolling/sums-ahead.js";
import { historyOf } from "../../series/health/history.js";
import { shownUnit } from "../../series/shown-unit.js";
import type { Study } from "../../study/types.js";
import { chooser, definitions, folded, paragraph, type Section, table } from "../blocks.js";
import { type Chart, type Charts, chartScale, type Line, timeAxis } from "../charts.js";
import { type Content, html } from "../html.js";
import { periodOf, valueName } from "../labels.js";
import { outcomesOf } from "../outcomes.js";

const TEST_MEANINGS = [
  [
    "Jarque-Bera (JB)",
    "Are skewness and kurtosis those of a normal law? Markets almost always have heavier tails.",
  ],
  [
    "ADF, Phillips-Perron (PP)",
    "Does the series wander without a level to return to? The models need a small p-value here.",
  ],
  ["Ljung-Box (LB)", "Are values correlated with the 20 before them?"],
  ["ARCH-LM", "Do large moves follow large moves? If so, risk can be forecast."],
] as const;

export function data(study: Study, charts: Charts): Section {
  const quantities = quantitiesOf(describeSeries(study.series), shownUnit(study.series));
  const years = quantities.filter(({ statistics }) => statistics.byYear.length > 1).map(yearsTable);
  return {
    id: "data",
    title: valueName(study) === "profit" ? "Profit and variance" : "Price and variance",
    body: [
      [priceChart(study), realizedChart(study)].map((chart) => chart && charts.figure(chart)),
      varianceForecasts(study, charts),
      html`<h3>Descriptive statistics</h3>`,
      table(momentsTable(quantities)),
      table(testsTable(quantities)),
      definitions(TEST_MEANINGS),
      years.length > 0 &&
        folded(
          "Year by year",
          years.map((one) => table(one)),
        ),
    ],
  };
}

function priceChart(study: Study): Chart {
  const { dates, close, returns } = study.series;
  const axis = timeAxis(study, dates);
  if (close) return { ...axis, title: "Closing price", lines: [{ label: "close", pen: "line", y: close }] };
  const { factor, symbol } = chartScale(study);
  let sum = 0;
  const y = returns.map((value) => {
    sum += value;
    return factor * sum;
  });
  const title = shownUnit(study.series) === "money" ? "Cumulative profit" : "Cumulative log return";
  const caption =
    study.portfolio &&
    `The sum of what today's holdings would have made, had each begun every ${periodOf(study)} at today's value. It is not the book's track record.`;
  return { ...axis, title, caption, yUnit: symbol, lines: [{ label: "sum", pen: "line", y }] };
}

function realizedChart(study: Study): Chart | undefined {
  const { rv, jump } = study.series.measures ?? {};
  if (!rv) return undefined;
  const { factor, squared } = chartScale(study);
  const scale = factor ** 2;
  const lines: Line[] = [{ label: "realized variance", pen: "backdrop", y: rv.map((x) => scale * x) }];
  if (jump) lines.push({ label: "jump", pen: "dots", y: jump.map((x) => (x > 0 ? scale * x : NaN)) });
  return {
    ...timeAxis(study, study.series.dates),
    title: `Realized variance${jump ? " and jumps" : ""}, in ${squared}`,
    lines,
    caption: `The sum of each ${periodOf(study)}'s squared intraday returns.${jump ? " A jump is the part put down to sudden moves, where the jump test finds one." : ""}`,
  };
}

function varianceForecasts(study: Study, charts: Charts): Content {
  const panels = study.rolls
    .filter(({ volatility }) => volatility)
    .map((roll) => ({
      choice: [horizonLabel(roll.horizon, study.series.frequency) + roll.model],
      body: charts.figure(varianceChart(study, roll)),
    }));
  if (panels.length === 0) return undefined;
  const realized = study.series.measures?.rv !== undefined;
  const best = study.backtests.map(({ model, horizon }) =>
    panels.findIndex(({ choice }) => choice[0] === horizonLabel(horizon, study.series.frequency) + model),
  );
  return [
    html`<h3>${study.settings.inSample ? "Fitted" : "Forecast"} against ${realized ? "realized variance" : `the size of ${valueName(study)}s`}</h3>`,
    !realized &&
      paragraph(
        `These data have no realized variance, so the size of each ${valueName(study)} stands in for it.`,
      ),
    chooser(["Model"], panels, { first: best.find((index) => index >= 0) }),
    table({
      ...varianceTable(study),
      caption: `Lower is better. QLIKE weighs calm and wild ${periodOf(study)}s alike, while MSE is ruled by the wildest few.`,
    }),
  ];
}

function varianceChart(study: Study, { model, horizon, dates, returns, volatility, forecasts }: Roll): Chart {
  const { factor: scale, symbol, squared } = chartScale(study);
  const name = `${model}: ${horizonLabel(horizon, study.series.frequency)}`;
  const deviations = (volatility as Float64Array).map((x) => scale * x);
  const label = study.settings.inSample ? "fitted" : "forecast";
  const rv = study.series.measures?.rv;
  const axis = timeAxis(study, dates);
  if (!rv) {
    const lines: Line[] = [
      {
        label: `absolute ${valueName(study)}`,
        pen: "spikes",
        y: outcomesOf(returns, forecasts[0]).map((x) => scale * Math.abs(x)),
      },
      { label, pen: "line", y: deviations },
    ];
    return { ...axis, title: `${name}standard deviation`, yUnit: symbol, lines };
  }
  const history = historyOf(study.series, study.settings.exclude);
  const { sums: realized } = sumsAhead(
    history,
    rv,
    study.series.dates.indexOf(dates[0]),
    dates.length,
    horizon,
  );
  const lines: Line[] = [
    {
      label: "realized",
      pen: "backdrop",
      y: outcomesOf(realized, forecasts[0]).map((x) => scale * scale * x),
    },
    { label, pen: "line", y: deviations.map((x) => x * x) },
  ];
  return {
    ...axis,
    title: `${name}variance in ${squared}, on a log scale`,
    yLog: true,
    lines,
  };
}
