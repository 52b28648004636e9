// Makes the forecasts again without each suspect day, and warns where that changes them.
import { runBlock } from "../../core/block.js";
import { inUnit, isShare, levelLabel } from "../../format/numbers.js";
import type { History } from "../../series/health/history.js";
import { type Suspect, stillDays, suspectDays } from "../../series/health/suspect-days.js";
import { shownUnit } from "../../series/shown-unit.js";
import type { Warning } from "../../series/warning.js";
import { assembleRolls } from "../assemble.js";
import { type Plan, planRolls } from "../plan.js";
import type { ForecastPath, Roll } from "../results.js";

/** A number that moves by more than a fifth has changed. */
const LEAST_RATIO = 1.2;
/** The latest and the largest suspects, so many of each, are tried one by one. */
const MOST_TRIED = 3;

const CAUSES: Record<Suspect["kind"], string> = {
  tick: "is a wrong price",
  hole: "is only the sum of the weeks without prices before it",
  limit: "is a split or a payout (it is past the market's usual limit)",
  jump: "is a split or a wrong price",
};

/** A doubt, the rows that it would leave out, and each model's forecasts without them. */
interface Trial {
  code: "SUSPECT_DAY" | "CLOSED_DAYS";
  supposition: string;
  rows: number[];
  rolls: Roll[];
}

/** Gives the warnings for a model and a target of a plan for one day. `window` has the rows that it reads. */
export function warningsOnSuspects(
  plan: Plan,
  rolls: readonly Roll[],
  window: readonly number[],
): (model: number, target: number) => Warning[] {
  const { history, schedule, models } = plan;
  const { dates } = history.series;
  const trial = (code: Trial["code"], supposition: string, rows: number[]): Trial => {
    const exclude = [...(schedule.exclude ?? []), ...rows.map((row) => dates[row])];
    const without = planRolls(history.given, models, { ...schedule, exclude });
    return { code, supposition, rows, rolls: assembleRolls(without, without.blocks.map(runBlock)) };
  };
  const suspects = suspectDays(history, window);
  const largest = suspects.toSorted((a, b) => b.size - a.size).slice(0, MOST_TRIED);
  const singly = suspects
    .filter((suspect, index) => largest.includes(suspect) || index >= suspects.length - MOST_TRIED)
    .map(({ row, kind }) => trial("SUSPECT_DAY", `the ${moveOn(history, row)} ${CAUSES[kind]}`, [row]));
  const rows = suspects.map(({ row }) => row);
  const moves = `the ${rows.length} largest moves for their time, the last being the ${moveOn(history, rows[rows.length - 1])},`;
  const together = rows.length > 1 ? [trial("SUSPECT_DAY", `${moves} are splits or wrong prices`, rows)] : [];
  const still = stillDays(history, window);
  const halt = `the price has stood still since ${dates[still[0]]} because nothing traded`;
  const halted = still.length > 0 ? [trial("CLOSED_DAYS", halt, still)] : [];

  return (model, target) => {
    const path = rolls[model].forecasts[target];
    const pathOf = ({ rolls: own }: Trial): ForecastPath => own[model].forecasts[target];
    const changes = (key: Risk) => (doubt: Trial) => hasChanged(path[key][0], pathOf(doubt)[key][0]);
    const alone = singly.filter((doubt) => RISKS.some((key) => changes(key)(doubt)));
    // Without all of its real crashes, any window has a smaller ES, so only VaR counts here.
    const found = alone.length > 0 ? alone : together.filter(changes("valueAtRisk"));
    return [...found, ...halted].map((doubt) => warningOf(doubt, path, pathOf(doubt), history));
  };
}

const RISKS = ["valueAtRisk", "expectedShortfall"] as const;
type Risk = (typeof RISKS)[number];

/** A forecast that fails only with the day has changed too. */
function hasChanged(own: number, without: number): boolean {
  return without > 0 && !(own < LEAST_RATIO * without && without < LEAST_RATIO * own);
}

function warningOf(
  { code, supposition, rows }: Trial,
  own: ForecastPath,
  without: ForecastPath,
  { series }: History,
): Warning {
  const [valueAtRisk, shortfall] = RISKS.map((key) => {
    const shown = inUnit(without[key][0], shownUnit(series));
    return own[key][0] > 0 ? `${shown}, not ${inUnit(own[key][0], shownUnit(series))}` : shown;
  });
  const dates = rows.map((row) => series.dates[row]);
  return {
    code,
    message: `If ${supposition}, VaR at ${levelLabel(own.level)} is ${valueAtRisk}, and ES is ${shortfall}. Check that, and only if it is so, use exclude (--exclude ${dates.join(",")}).`,
    date: code === "CLOSED_DAYS" ? dates[0] : dates[dates.length - 1],
  };
}

/** Such as "fall of 29% on 2022-06-20", with the change in price as a person would quote it. */
function moveOn({ series }: History, row: number): string {
  const [move, unit] = [series.returns[row], shownUnit(series)];
  const size = Math.abs(100 * Math.expm1(move / (unit === "percent" ? 100 : 1)));
  const shown = isShare(unit)
    ? `${size < 10 ? size.toPrecision(2) : size.toFixed(0)}%`
    : inUnit(Math.abs(move), unit);
  return `${move < 0 ? "fall" : "rise"} of ${shown} on ${series.dates[row]}`;
}
