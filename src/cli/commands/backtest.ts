import type { Command } from "commander";
import { compareModels, type RankedBacktest } from "../../backtest/compare.js";
import { COMPARE_OPTIONS, type CompareOptions, checkCompareOptions } from "../../backtest/options.js";
import { isReversed } from "../../backtest/pit-input.js";
import type { BacktestInput } from "../../backtest/sample.js";
import { suspicionsOf } from "../../backtest/suspicions.js";
import { checkChoice, checkInteger, checkLevel, shown } from "../../errors/checks.js";
import { given } from "../../errors/given.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { loadBytes } from "../../files/read.js";
import { fixed } from "../../format/numbers.js";
import type { TextTable } from "../../format/table.js";
import { countsOf, RANKING_LEGEND, rankingTable, zoneOf } from "../../present/backtests.js";
import { type ForecastGroup, splitForecasts } from "../../read/instruments/split-forecasts.js";
import { type ForecastFileOptions, readForecasts } from "../../read/read-forecasts.js";
import { readTable } from "../../read/table/read-table.js";
import { SIDES, type Side } from "../../series/series.js";
import type { StudyBacktest } from "../../study/types.js";
import { addCompareFlags } from "../compare-flags.js";
import { addTableFlags } from "../input.js";
import { print, printJson, printNotes } from "../output.js";
import { toNumber, toShare } from "../values.js";

const DEFAULT_LEVEL = 0.99;

interface Target {
  level?: number;
  side?: Side;
  horizon?: number;
}

interface Flags extends ForecastFileOptions, CompareOptions, Target {
  json?: boolean;
}

export function addBacktest(program: Command): void {
  const command = program
    .command("backtest")
    .description("test and rank VaR and ES forecasts made elsewhere")
    .argument(
      "<file>",
      "columns return, and var, es, pit or NAME_var, NAME_es, NAME_pit; - reads standard input",
    )
    .option("--level <level>", `that the forecasts are for (default ${DEFAULT_LEVEL})`, toShare)
    .option("--side <side>", "long (default) or short")
    .option("--horizon <days>", "that each row's return spans, if rows overlap (default 1)", toNumber)
    .option("--seed <number>", "of the simulations and bootstraps", toNumber)
    .option("--json", "print every test as JSON");
  addTableFlags(addCompareFlags(command)).action(run);
  const columns = command.options.find(({ long }) => long === "--columns");
  if (columns) columns.description = "columns by name or number, such as return=PnL,var=3,es=4";
}

async function run(file: string, flags: Flags): Promise<void> {
  if (flags.level !== undefined) checkLevel(flags.level);
  checkCompareOptions(given(flags, COMPARE_OPTIONS));
  const groups = splitForecasts(await readTable(await loadBytes(file), flags.encoding));
  const chosen = groups.filter((group) =>
    Object.entries(statedIn(group)).every(([key, value]) => (flags[key as keyof Target] ?? value) === value),
  );
  if (chosen.length === 0) {
    const has = groups
      .slice(0, 8)
      .map(({ target }) => Object.entries(target).flat().join(" "))
      .join("; ");
    throw new TailriskError(
      "BAD_OPTION",
      `No row is for that side, level and horizon. The file has: ${has}. Leave the flags out to test them all.`,
    );
  }
  const notes: string[] = [];
  const results: RankedBacktest[][] = [];
  for (const group of chosen) results.push(testGroup(group, { ...flags, ...statedIn(group) }, notes));
  printNotes(notes);
  if (flags.json) return printJson(results.flat());
  print(
    ...results.map(resultTable),
    `${RANKING_LEGEND} "Zone" is the Basel traffic light. --json gives every test.`,
  );
}

/** What a file's own columns say. A level may be in percent there. */
function statedIn({ target: { side, level, horizon }, line }: ForecastGroup): Target {
  const number = (text: string): number => Number(text.replace(",", ".").replace(/%$/, ""));
  try {
    return {
      ...(side !== undefined && { side: checkChoice(side.toLowerCase(), SIDES, "side") }),
      ...(level !== undefined && {
        level: checkLevel(number(level) > 50 ? Number(`${number(level)}e-2`) : number(level)),
      }),
      ...(horizon !== undefined && { horizon: checkInteger(number(horizon), "horizon", 1) }),
    };
  } catch (error) {
    throw new TailriskError(
      "BAD_VALUE",
      `In the file's columns side, level and horizon, on line ${line}: ${(error as Error).message} Mend the column, or rename it.`,
    );
  }
}

function testGroup({ table, target }: ForecastGroup, flags: Flags, notes: string[]): RankedBacktest[] {
  const { side, level = DEFAULT_LEVEL, horizon = 1 } = flags;
  const file = readForecasts(table, flags, target.horizon !== undefined);
  notes.push(...file.notes);
  if (flags.level === undefined) notes.push(`Took the level to be ${level}; --level sets another.`);
  if (horizon > 1)
    notes.push(
      `Each test takes one row in ${horizon}, so that the returns do not overlap. The verdict rests on all ${horizon} offsets.`,
    );
  const inputs = new Map(
    [...file.models].map(([name, model]) => [
      name,
      oriented(
        name,
        { returns: file.returns, passedOver: file.passedOver, ...model, level, side, horizon },
        notes,
      ),
    ]),
  );
  const results = compareModels(inputs, given(flags, COMPARE_OPTIONS));
  notes.push(...[...inputs].flatMap(([name, forecasts]) => suspicionsOf(name, forecasts)));
  for (const { model, notes: own = [] } of results)
    notes.push(...own.map((note) => `${shown(model)}: ${note}`));
  return results;
}

/** Most tools give the distribution function, which is near 1 at large losses on one of the sides. */
function oriented(name: string, input: BacktestInput, notes: string[]): BacktestInput {
  if (!input.pit || !isReversed(input)) return input;
  notes.push(
    `Took 1 − pit for ${shown(name)}: its hits have a pit near 1, and large losses have a small one here.`,
  );
  return { ...input, pit: Float64Array.from(input.pit, (value) => 1 - value) };
}

/** The title gives the expected hits, so they get a column only where the models differ in them. */
function resultTable(results: RankedBacktest[]): TextTable {
  const expected = (result: StudyBacktest): string => fixed(countsOf(result).expectedHits, 1);
  const differ = new Set(results.map(expected)).size > 1;
  return rankingTable(results, {
    header: [...(differ ? ["expected"] : []), "zone"],
    cells: (result) => [...(differ ? [expected(result)] : []), zoneOf(result)],
  });
}
