// What --help adds to the lists of commands and flags, and what follows a wrong command line.
import type { Command } from "commander";
import { outputWidth } from "./output.js";
import { wrap } from "./print/text.js";

const TERMS =
  "Value-at-Risk (VaR) at 99% is the loss that is passed on one day in a hundred. Expected Shortfall (ES) is the mean loss on those days.";

const EXAMPLES: Record<string, string[]> = {
  tailrisk: ["forecast prices.csv --position 1000000", "study prices.csv --out results", "study --help"],
  study: [
    "study prices.csv --out results",
    "study prices.csv --models pooled,garch+t --levels 99% --details",
  ],
  forecast: ["forecast prices.csv --position 1000000", "forecast market --all --levels 99% --csv"],
  portfolio: ["portfolio shares.csv --holdings book.csv"],
  fit: ["fit prices.csv --model gjr+t"],
  backtest: ["backtest my-forecasts.csv --level 97.5%"],
  size: ["size prices.csv --allowed-loss 5000 --average-loss 800"],
  describe: ["describe prices.csv --model garch+t"],
  measures: ["measures bars.csv --interval 30"],
};

/** Call once every command is added. */
export function addHelp(program: Command): void {
  program.addHelpText("after", () => `\n${wrap(TERMS, outputWidth())}`);
  for (const command of [program, ...program.commands]) {
    const topic =
      command === program ? "--help lists the commands" : `${command.name()} --help lists the flags`;
    const example = EXAMPLES[command.name()]?.[0];
    command.showHelpAfterError(`(tailrisk ${topic})${example ? `\nExample: tailrisk ${example}` : ""}`);
    const lines = EXAMPLES[command.name()]?.map((example) => `  tailrisk ${example}`);
    if (lines) command.addHelpText("after", `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.join("\n")}`);
  }
}
