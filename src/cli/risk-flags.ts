import type { Command } from "commander";
import { addCalendarFlags } from "./calendar-flags.js";
import { toList, toNumber, toShares } from "./values.js";

export const EXCLUDE_FLAG = [
  "--exclude <dates>",
  "returns to leave out, such as an unadjusted split",
  toList,
] as const;

export function addRiskFlags(
  command: Command,
  { position = "its market value, to give VaR and ES in money too", hasSides = true } = {},
): Command {
  command
    .option("--window <days>", "days behind each forecast (default: every day, up to 1000)", toNumber)
    .option("--levels <list>", "confidence levels, such as 0.99 or 99% (default 0.975,0.99)", toShares);
  if (hasSides) command.option("--sides <list>", "long (default), short, or long,short", toList);
  command
    .option(...EXCLUDE_FLAG)
    .option("--position <amount>", position, toNumber)
    .option("--horizon <days>", "days that the loss spans (default 1)", toNumber)
    .option("--paths <count>", "simulated for longer horizons (default 10000)", toNumber)
    .option("--seed <number>", "of whatever is simulated (default 1)", toNumber);
  return addCalendarFlags(command);
}
