import { isoDate } from "../series/calendar.js";
import { daysFrom } from "../series/health/dates.js";
import { windowOf } from "../series/health/layout.js";
import type { Plan } from "./plan.js";
import type { Forecast, Roll } from "./results.js";
import { reachOf } from "./settings.js";
import { unknownHolidays } from "./warnings/calendar.js";
import { warningsOnData } from "./warnings/data.js";
import { warningsOnModel } from "./warnings/model.js";
import { warningsOnSuspects } from "./warnings/suspects.js";

/** The forecasts of a plan for one day, model after model. `unfinished` is the date of a last day cut short. */
export function forecastsOf(plan: Plan, rolls: readonly Roll[], unfinished?: string): Forecast[] {
  const { history, schedule } = plan;
  const date = isoDate(daysFrom(history, schedule.first, 1, schedule.date)[0]);
  const reach = reachOf(schedule);
  const rows = windowOf(history, reach, schedule.first);
  const spanned = rows.length > 0 ? rows[rows.length - 1] - rows[0] + 1 : 0;
  const window = reach.rows < Infinity ? reach.rows : spanned;
  const basis = { history, rows, target: schedule.first, date, unfinished };
  const onData = [...warningsOnData(basis), ...unknownHolidays(history, schedule)];
  const onSuspects = warningsOnSuspects(plan, rolls, rows);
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
      warnings: [
        ...onData,
        ...onSuspects(index, target),
        ...warningsOnModel(plan.models[index], level, basis),
      ],
    })),
  );
}
