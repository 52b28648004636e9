import { isoDate } from "../series/calendar.js";
import { daysFrom } from "../series/health/dates.js";
import { windowOf } from "../series/health/layout.js";
import type { Plan } from "./plan.js";
import type { Forecast, Roll } from "./results.js";
import { reachOf } from "./settings.js";
import { warningsOf } from "./warnings/gather.js";

/** The forecasts of a plan for one day, model after model. `unfinished` is the date of a last day cut short. */
export function forecastsOf(plan: Plan, rolls: readonly Roll[], unfinished?: string): Forecast[] {
  const { history, schedule } = plan;
  const date = isoDate(daysFrom(history, schedule.first, 1, schedule.date)[0]);
  const reach = reachOf(schedule);
  const rows = windowOf(history, reach, schedule.first);
  const spanned = rows.length > 0 ? rows[rows.length - 1] - rows[0] + 1 : 0;
  const window = reach.rows < Infinity ? reach.rows : spanned;
  const warningsOn = warningsOf(plan, rolls, { rows, date, unfinished });
  return rolls.flatMap(({ model, forecasts }, index) =>
    forecasts.map(({ side, level, valueAtRisk, expectedShortfall, status }, target) => ({
      date,
      side,
      level,
      valueAtRisk: valueAtRisk[0],
      expectedShortfall: expectedShortfall[0],
      status: status[0],
      model,
      window,
      warnings: warningsOn(index, target),
    })),
  );
}
