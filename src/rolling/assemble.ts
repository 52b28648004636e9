import { type BlockResult, runBlock, type TailRowName, tailRowOf } from "../core/block.js";
import { Outcome } from "../core/constants.js";
import { notesOn } from "../models/specs.js";
import { notesOnHistory } from "../series/health/history.js";
import type { Plan, Source } from "./plan.js";
import { type ForecastPath, type Roll, STATUS_OF_OUTCOME, type Status } from "./results.js";

type Path = Omit<ForecastPath, "side" | "level">;

/** One member's results, day by day. */
type Rows = Record<"valueAtRisk" | "shortfall" | "outcome", Float64Array>;

/** Runs a plan on this thread. */
export function rollsOf(plan: Plan): Roll[] {
  return assembleRolls(plan, plan.blocks.map(runBlock));
}

/** Joins the results of a plan's blocks into one roll a model. */
export function assembleRolls(plan: Plan, results: readonly BlockResult[]): Roll[] {
  const { history, blocksPerJob } = plan;
  const { series } = history;
  const { first, days, horizon, inSample } = plan.schedule;

  const join = (job: number, part: (result: BlockResult) => Float64Array): Float64Array => {
    const joined = new Float64Array(days);
    let offset = 0;
    for (const result of results.slice(job * blocksPerJob, (job + 1) * blocksPerJob)) {
      joined.set(part(result), offset);
      offset += result.scales.length;
    }
    return joined;
  };
  const rowOf = ({ job, tail, level }: Source, name: TailRowName): Float64Array =>
    join(job, (result) => tailRowOf(result, tail, level, name));
  const rowsOf = (source: Source): Rows => ({
    valueAtRisk: rowOf(source, "valueAtRisk"),
    shortfall: rowOf(source, "shortfall"),
    outcome: rowOf(source, "outcome"),
  });

  const { sums: returns, passedOver } = plan.realized;
  const notes = notesOnHistory(history);

  return plan.models.map(({ label, members, targets }) => {
    const { hasVolatility, horizons } = members[0].filter;
    const withVolatility = members.length === 1 && hasVolatility && (horizon === 1 || horizons === "direct");
    const withPit = members.length === 1 && !members[0].tail.lacksDistribution;
    return {
      model: label,
      horizon,
      ...(inSample && { inSample }),
      dates: series.dates.slice(first, first + days),
      returns: returns.slice(),
      ...(withVolatility && { volatility: join(targets[0].sources[0].job, ({ scales }) => scales) }),
      forecasts: targets.map(({ side, level, sources }) => ({
        side,
        level,
        ...(horizon > 1 && { horizon }),
        ...average(sources.map(rowsOf)),
        ...(withPit && { pit: rowOf(sources[0], "pit") }),
        ...(passedOver.length > 0 && { passedOver }),
      })),
      notes: [...new Set([...notes, ...members.flatMap((member) => notesOn(member, series))])],
    };
  });
}

/** The mean of the members that have a forecast, with the worst of their statuses; `repaired` if one has none. */
function average(members: Rows[]): Path {
  const [mean] = members;
  // The kernel gives a day that failed no numbers, so a single member's rows are ready as they are.
  if (members.length > 1) for (let day = 0; day < mean.outcome.length; day++) averageDay(members, day, mean);
  return {
    valueAtRisk: mean.valueAtRisk,
    expectedShortfall: mean.shortfall,
    status: statusesOf(mean.outcome),
  };
}

function averageDay(members: Rows[], day: number, mean: Rows): void {
  let count = 0;
  let risk = 0;
  let shortfall = 0;
  let worst: number = Outcome.ok;
  for (const member of members) {
    const outcome = member.outcome[day];
    worst = Math.max(worst, outcome < Outcome.failed ? outcome : Outcome.repaired);
    if (outcome >= Outcome.failed) continue;
    count++;
    risk += member.valueAtRisk[day];
    shortfall += member.shortfall[day];
  }
  mean.valueAtRisk[day] = count > 0 ? risk / count : NaN;
  mean.shortfall[day] = count > 0 ? shortfall / count : NaN;
  mean.outcome[day] = count > 0 ? worst : Outcome.failed;
}

function statusesOf(outcomes: Float64Array): Status[] {
  const statuses = new Array<Status>(outcomes.length);
  for (let day = 0; day < outcomes.length; day++) statuses[day] = STATUS_OF_OUTCOME[outcomes[day]];
  return statuses;
}
