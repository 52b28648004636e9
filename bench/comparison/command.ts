import { Command } from "commander";
import { renderTable } from "../../src/cli/print/terminal.js";
import { wrap } from "../../src/cli/print/text.js";
import { toList, toNumbers } from "../../src/cli/values.js";
import { levelLabel } from "../../src/format/numbers.js";
import { TailriskError } from "../../src/index.js";
import { compareOnFolder, type Design, type Result, USUAL_DESIGN, YARDSTICK } from "./compare.js";
import { LEVELS } from "./forecasts.js";
import { KINDS } from "./panel.js";

const percent = (share: number, digits: number): string => `${(100 * share).toFixed(digits)}%`;

function tableOf(title: string, results: Result[]): string {
  const hits = LEVELS.map((level) => `hits at ${levelLabel(level)}`);
  return renderTable({
    title,
    header: ["model", "window", "horizon", "series", "loss", "wins", ...hits, "Kupiec", "failed"],
    rows: results.map((result) => [
      ...[result.model, result.window, result.horizon, result.series].map(String),
      result.ratio.toFixed(3),
      percent(result.wins, 0),
      ...result.hitRates.map((rate) => percent(rate, 2)),
      percent(result.passesKupiec, 0),
      String(result.failed),
    ]),
  });
}

function legendOf(window: number): string {
  return wrap(
    `"loss" is the quantile loss over that of ${YARDSTICK} on a window of ${window}, as a geometric mean over ` +
      'series, both levels and both sides. "wins" is the share of series on which it is under 1. "Kupiec" is the ' +
      'share of series, levels and sides that pass that test at 5%. "failed" counts days without a forecast.',
  );
}

/** Takes the words after the script's name, and gives what it prints. */
export async function comparisonText(words: string[]): Promise<string> {
  const command = new Command("npm run compare-models --")
    .argument("<folder>", "of price files; subfolders are read too")
    .option("--models <list>", `to compare with ${YARDSTICK}`, toList, USUAL_DESIGN.models)
    .option("--windows <list>", `the longest is that of ${YARDSTICK}`, toNumbers, USUAL_DESIGN.windows)
    .option(
      "--horizons <list>",
      "those beyond a day take the longest window",
      toNumbers,
      USUAL_DESIGN.horizons,
    )
    .option("--closes-only", "ignore realized variance, highs and lows", false)
    .parse(words, { from: "user" });
  const [design, [folder]] = [command.opts<Design>(), command.args];
  const { results, notes } = await compareOnFolder(folder, design);
  const remarks = notes.map((note) => wrap(`note: ${note}`));
  if (results.length === 0) {
    const cause = `No series in ${folder} can be compared. Give longer price files, or other --windows.`;
    throw new TailriskError("TOO_LITTLE_DATA", [cause, ...remarks].join("\n"));
  }
  const tables = KINDS.flatMap((kind) => {
    const own = results.filter((result) => result.kind === kind);
    return own.length > 0 ? [tableOf(kind, own)] : [];
  });
  return [...tables, [legendOf(Math.max(...design.windows)), ...remarks].join("\n")].join("\n\n");
}
