// A Study as study.json holds it.
import { STATUS_OF_OUTCOME } from "../../rolling/results.js";
import { SIDES, UNITS } from "../../series/series.js";
import { PRESETS } from "../presets.js";
import {
  count,
  date,
  doubles,
  each,
  flag,
  level,
  listOf,
  number,
  oneOf,
  optional,
  record,
  type Shape,
  text,
} from "./shapes.js";

const side = oneOf(SIDES);
const status = oneOf([...new Set(STATUS_OF_OUTCOME)]);
const notes = listOf(text);
const risk = each("valueAtRisk expectedShortfall", number);
const target = { model: text, horizon: count, side, level };
const test = record({
  ...each("statistic df pValue monteCarloPValue", optional(number)),
  ...each("reason caution", optional(text)),
});

const settings = record({
  preset: optional(oneOf(Object.keys(PRESETS))),
  models: listOf(
    (value, path) => (typeof value === "string" ? value : record({ name: text })(value, path)),
    1,
  ),
  ...each("window days paths seed", count),
  levels: listOf(level, 1),
  sides: listOf(side, 1),
  horizons: listOf(count, 1),
  refit: (value, path) => (value === "never" ? value : count(value, path)),
  ...each("expanding inSample", flag),
  ...each("position alpha", optional(number)),
  sampling: optional(record({ interval: number, overnight: flag, kernel: flag })),
});

const series = record({
  dates: listOf(date, 1),
  returns: doubles,
  unit: oneOf(UNITS),
  frequency: oneOf(["daily", "weekly", "monthly", "undated"]),
  close: optional(doubles),
  measures: optional(record({}, doubles)),
  notes,
});

const roll = record({
  model: text,
  horizon: count,
  dates: listOf(date, 1),
  returns: doubles,
  volatility: optional(doubles),
  forecasts: listOf(
    record({ side, level, ...each("valueAtRisk expectedShortfall", doubles), status: listOf(status) }),
    1,
  ),
  notes,
});

const backtest = record({
  ...target,
  ...each("days hits", count),
  ...each("expectedHits successRate quantileLoss", number),
  ...each("shortfallHits jointLoss", optional(number)),
  statuses: record({}, count),
  verdict: text,
  ...each("kupiec independence conditionalCoverage dynamicQuantile", test),
  ...each("durationCoverage durationIndependence durationConditional", test),
  ...each("shortfallBootstrap acerbiSzekely calibration", test),
  trafficLight: record({ zone: text }, (value) => value ?? NaN),
  ranking: optional(
    record({
      rank: count,
      by: text,
      ...each("days meanLoss pValue", number),
      included: flag,
      dieboldMariano: test,
    }),
  ),
});

const nigLaw = optional(record(each("mu delta alpha beta", number)));
const nigStates = optional(record(each("mu lambda nu eta", doubles)));

const fit = record({
  model: text,
  days: count,
  ...each("from to", date),
  side: optional(side),
  level: optional(level),
  ...each("params standardErrors", record({}, number)),
  ...each("logLikelihood objective adjustedR2 slotLogLikelihood gapRatio", optional(number)),
  tail: optional(
    record({
      side,
      excesses: count,
      ...each("threshold shape scale logLikelihood", number),
      standardErrors: record(each("shape scale", number)),
    }),
  ),
  standardizedReturns: doubles,
  ...each("volatility seasonalCurve", optional(doubles)),
  ...each("law lawTomorrow", nigLaw),
  ...each("paths scores", nigStates),
  adjacentSlots: optional(listOf(record({ slots: listOf(count), days: count, pearson: test }))),
  notes,
});

const varianceLosses = optional(record(each("days mse mae qlike", number)));

const performance = record({
  ...each("meanContracts totalProfit winRate maxDrawdown", number),
  ...each("profitToLoss sharpe", optional(number)),
  equity: listOf(number),
});
const outcome = record({ dates: listOf(date, 1), fixed: performance, scaled: performance });

const sizing = record({
  settings: record({
    model: text,
    level,
    ...each("allowedLoss riskCoefficient averageLoss fixedContracts", number),
  }),
  ...each("trades unsized", listOf(record({ date, side, profit: number }))),
  overall: outcome,
  ...each("long short", optional(outcome)),
  notes,
});

export const STUDY_SHAPE: Shape = record({
  title: optional(text),
  settings,
  series,
  rolls: listOf(roll, 1),
  backtests: listOf(backtest, 1),
  tomorrow: listOf(record({ ...target, date, ...risk, status, amounts: optional(record(risk)) }), 1),
  fits: listOf(fit),
  varianceLosses: listOf(
    record({ model: text, horizon: count, ...each("inSample outOfSample", varianceLosses) }),
  ),
  sizing: optional(sizing),
  notes,
});
