import { requestOf } from "../../models/specs.js";
import { movesOf } from "../../series/health/moves.js";
import { wrongBars } from "../../series/health/odd-bars.js";
import { repeatsOf } from "../../series/health/stale-prices.js";
import type { Warning } from "../../series/warning.js";
import type { Plan } from "../plan.js";
import type { Roll } from "../results.js";
import type { Basis } from "./basis.js";
import { unknownHolidays, yearlyClosure } from "./calendar.js";
import { justResumed, warningsOnData } from "./data.js";
import { spreadsOf, warningOnMeasure } from "./measures.js";
import { warningsOnModel } from "./model.js";
import { farFromPlain, warningsOnTrend } from "./numbers.js";
import { warningsOnDoubts } from "./trials.js";
import { changedMarket, warningsOnWindow } from "./window.js";

/** Gives all the warnings for a model and a target of a plan for one day. */
export function warningsOf(
  plan: Plan,
  rolls: readonly Roll[],
  day: Pick<Basis, "rows" | "date" | "unfinished">,
): (model: number, target: number) => Warning[] {
  const { history, schedule, models } = plan;
  const moves = movesOf(history.series, day.rows);
  const leaps = history.series.bars ? wrongBars(history.series.bars, day.rows) : [];
  const basis: Basis = { history, moves, repeats: repeatsOf(moves), leaps, target: schedule.first, ...day };
  const onData = [...warningsOnData(basis), ...warningsOnWindow(basis)];
  const onDoubts = warningsOnDoubts(plan, rolls, basis);
  const onTrend = warningsOnTrend(plan, rolls, basis);
  const onMeasures = models.map((blend) =>
    spreadsOf(blend, basis).flatMap((spread) => warningOnMeasure(spread, basis) ?? []),
  );
  const onExchange = unknownHolidays(history, schedule);
  const [{ side, level }] = rolls[0].forecasts;
  const onCalendar = models.map(({ members }) =>
    members.some((member) => member.filter.readsDates?.(requestOf(member, history, { side, level })))
      ? [...onExchange, ...yearlyClosure(history, schedule)]
      : onExchange,
  );
  const onChange = justResumed(basis) ?? changedMarket(basis);
  return (model, target) => {
    const path = rolls[model].forecasts[target];
    const found = [
      ...onData,
      ...onDoubts(model, target),
      ...onMeasures[model],
      ...onTrend(model, target),
      ...warningsOnModel(models[model], path.level, basis),
    ];
    // These name no fault, so they speak only where nothing else does.
    const general = found.length > 0 ? undefined : (onChange ?? farFromPlain(path, basis));
    return [...(general ? [general] : found), ...onCalendar[model]];
  };
}
