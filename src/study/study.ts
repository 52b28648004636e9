import type { RankedBacktest } from "../backtest/compare.js";
import { COMPARE_OPTIONS } from "../backtest/options.js";
import type { BlockResult } from "../core/block.js";
import { checkKeys } from "../errors/checks.js";
import { given } from "../errors/given.js";
import { withJson } from "../format/json.js";
import { withAmounts } from "../rolling/amounts.js";
import { assembleRolls } from "../rolling/assemble.js";
import type { Plan } from "../rolling/plan.js";
import type { Roll } from "../rolling/results.js";
import { forecastsOf } from "../rolling/single-day.js";
import { notesOnCalendar } from "../rolling/warnings/calendar.js";
import type { Series } from "../series/series.js";
import { fitsOf, varianceLossesOf } from "./fits.js";
import { DESIGN_OPTIONS, type PreparedStudy, prepareStudy } from "./prepare.js";
import { Runner } from "./runner.js";
import { blockTask } from "./tasks.js";
import { FORMAT_VERSION, type Study, type StudyBacktest, type StudyOptions } from "./types.js";

/** Microseconds that testing takes for each hit, roughly. */
const COST_OF_A_HIT = 60;

/** Rolls many models over a series, backtests and ranks them, and forecasts tomorrow. */
export async function study(whole: Series, options: StudyOptions = {}): Promise<Study> {
  checkKeys(options, [...DESIGN_OPTIONS, "workers", "signal", "onProgress"], "study");
  const prepared = prepareStudy(whole, options);
  const { series, settings, notes } = prepared;
  const plans = [...prepared.rolls, ...prepared.tomorrow];
  const costs = [...plans.flatMap((plan) => plan.costs), ...comparisonCosts(prepared)];
  const runner = new Runner(options, costs);
  try {
    options.signal?.throwIfAborted();
    // This thread makes the fits while the others are starting.
    const [rolled, fits] = await Promise.all([
      rollAll(plans, runner),
      (async () => fitsOf(prepared, notes))(),
    ]);
    const byHorizon = rolled.slice(0, prepared.rolls.length);
    const rolls = byHorizon.flat();
    // It reads tomorrow's forecasts while the others test the past ones.
    const [backtests, tomorrow] = await Promise.all([
      backtestAll(byHorizon, prepared, runner),
      (async () =>
        prepared.tomorrow.flatMap((plan, i) => tomorrowOf(plan, rolled[byHorizon.length + i], prepared)))(),
    ]);
    const { bars: _bars, ...data } = series;
    return withJson({
      formatVersion: FORMAT_VERSION,
      settings,
      series: data,
      rolls,
      backtests,
      tomorrow,
      fits,
      varianceLosses: varianceLossesOf(plans[0].history, rolls, fits),
      notes: [
        ...new Set([
          ...notes,
          ...rolls.flatMap((roll) => roll.notes),
          ...prepared.tomorrow.flatMap(({ history, schedule }) => notesOnCalendar(history, schedule)),
        ]),
      ],
    });
  } finally {
    await runner.close();
  }
}

async function rollAll(plans: Plan[], runner: Runner): Promise<Roll[][]> {
  const results = await runner.run<BlockResult>(
    plans.flatMap(({ blocks }) => blocks.map((block) => () => blockTask(block))),
  );
  return plans.map((plan) => assembleRolls(plan, results.splice(0, plan.blocks.length)));
}

/** For each horizon, side and level, in the order that `backtestAll` takes them. */
function comparisonCosts({ rolls }: PreparedStudy): number[] {
  return rolls.flatMap(({ models, schedule: { days, horizon } }) =>
    models[0].targets.map(
      ({ level }) => models.length * COST_OF_A_HIT * (10 + (days / horizon) * (1 - level)),
    ),
  );
}

async function backtestAll(
  byHorizon: Roll[][],
  { settings }: PreparedStudy,
  runner: Runner,
): Promise<StudyBacktest[]> {
  const options = given(settings, COMPARE_OPTIONS);
  const tasks = byHorizon.flatMap((rolls) =>
    rolls[0].forecasts.map((_, target) => () => ({
      inputs: new Map(
        rolls.map(({ model, returns, forecasts }) => [model, { returns, ...forecasts[target] }]),
      ),
      options,
    })),
  );
  return (await runner.run<RankedBacktest[]>(tasks)).flat();
}

function tomorrowOf(
  plan: Plan,
  rolls: Roll[],
  { series, settings, unfinished }: PreparedStudy,
): Study["tomorrow"] {
  return forecastsOf(plan, rolls, unfinished).map((risk) => ({
    horizon: plan.schedule.horizon,
    ...withAmounts(risk, settings.position, series.unit),
  }));
}
