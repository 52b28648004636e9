import { checkKeys, shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { type Backtest, testModels } from "./backtest.js";
import { backtestSettings, COMPARE_OPTIONS, type CompareOptions, checkCompareOptions } from "./options.js";
import { type Ranking, rankModels } from "./ranking.js";
import { type BacktestInput, type Sample, samplesOf } from "./sample.js";

export interface RankedBacktest extends Backtest {
  model: string;
  /** Absent for a model that would cost the others most of their days, and where there are under 10 days to compare. */
  ranking?: Ranking;
}

/** Backtests and ranks several models' forecasts of the same days, side and level. Best first. */
export function compareModels(
  inputsByName: Record<string, BacktestInput> | Map<string, BacktestInput>,
  options: CompareOptions = {},
): RankedBacktest[] {
  checkCompareOptions(checkKeys(options, COMPARE_OPTIONS, "compareModels"));
  const inputs = inputsByName instanceof Map ? [...inputsByName] : Object.entries(inputsByName ?? {});
  const samples = new Map(inputs.map(([name, input]) => [name, namedSamples(name, input)]));
  checkAlike(inputs);
  const rankings = rankModels(new Map([...samples].map(([name, [first]]) => [name, first])), options);
  const backtests = testModels([...samples.values()], backtestSettings(options));
  return [...samples.keys()]
    .map((model, i): RankedBacktest => {
      const ranking = rankings.get(model);
      return { model, ...backtests[i], ...(ranking && { ranking }) };
    })
    .sort((a, b) => (a.ranking?.rank ?? samples.size + 1) - (b.ranking?.rank ?? samples.size + 1));
}

/** Among several models, an error in the data must say whose it is. */
function namedSamples(name: string, input: BacktestInput): Sample[] {
  try {
    return samplesOf(input);
  } catch (cause) {
    if (!(cause instanceof TailriskError) || cause.code !== "BAD_VALUE") throw cause;
    throw new TailriskError(cause.code, `${shown(name)}: ${cause.message}`, { cause });
  }
}

function checkAlike(inputs: [string, BacktestInput][]): void {
  const kind = ({ returns, level, side = "long", horizon = 1 }: BacktestInput): string =>
    `${returns.length} days, ${side}, level ${level}, horizon ${horizon}`;
  const odd = inputs.find(([, input]) => kind(input) !== kind(inputs[0][1]));
  if (inputs.length > 0 && !odd) return;
  const cause = odd
    ? `${shown(inputs[0][0])} has ${kind(inputs[0][1])}, but ${shown(odd[0])} has ${kind(odd[1])}`
    : "There are no models";
  throw new TailriskError(
    "BAD_VALUE",
    `${cause}. Give each model's forecasts, by name, for the same days, side and level.`,
  );
}
