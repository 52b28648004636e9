import { type Command, Option } from "commander";
import { TailriskError } from "../errors/tailrisk-error.js";
import { loadBytes } from "../files/read.js";
import { readHolidays } from "../read/read-holidays.js";
import { CALENDAR_NAMES } from "../series/trading-calendar/trading-calendar.js";

/** Before the command runs, a file of holidays becomes the value of `calendar`. */
export function addCalendarFlags(command: Command): Command {
  return command
    .option("--calendar <name>", `${CALENDAR_NAMES.join(", ")} (default: by the file's closed days)`)
    .addOption(new Option("--holidays <file>", "a market's holidays, one date a row").conflicts("calendar"))
    .hook("preAction", async () => {
      const { holidays, dateOrder } = command.opts();
      if (holidays === undefined) return;
      const dates = await readHolidays(await loadBytes(holidays), { dateOrder }).catch((error) => {
        if (!(error instanceof TailriskError)) throw error;
        throw new TailriskError(error.code, `The holidays in ${holidays} cannot be read. ${error.message}`);
      });
      command.setOptionValue("calendar", dates);
    });
}
