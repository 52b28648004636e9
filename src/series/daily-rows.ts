import { TailriskError } from "../errors/tailrisk-error.js";
import { DAY, isoDate } from "./calendar.js";
import { quantile, steps } from "./health/sizes.js";
import { noteHoles } from "./holes.js";
import { type Columns, inOrder, type Lines, type Rows } from "./rows.js";
import type { Series } from "./series.js";

export interface DateOptions {
  /** The IANA zone in which `Date`s, epochs and text with an offset are read. Default: text as written, else UTC. */
  timeZone?: string;
}

const FILE_REMEDY =
  "Keep one row a day, give intraday prices with their times, or name the column that tells instruments apart (--columns instrument=COLUMN).";

/** One row a date, oldest first. Rows that share a date must agree; `remedy` is for arrays that do not. */
export function dailyRows<C extends Columns>(
  times: Float64Array,
  columns: C,
  notes: string[],
  lines?: Lines,
  remedy = "Keep one row a date.",
): Pick<Series, "dates" | "frequency"> & { columns: C } {
  const givenDays = times.map((time) => Math.floor(time / DAY));
  const rows = inOrder({ times: givenDays, columns }, notes);
  const days = rows.times;
  const repeated = days.find((day, i) => day === days[i - 1]);
  if (repeated !== undefined) refuseRepeatedDay(repeated, { times: givenDays, columns }, lines, remedy);
  noteHoles(days, notes);
  return { dates: Array.from(days, isoDate), frequency: frequencyOf(days, notes), columns: rows.columns };
}

function refuseRepeatedDay(day: number, rows: Rows<Columns>, lines: Lines | undefined, remedy: string): void {
  const [first, ...later] = [...rows.times.keys()].filter((row) => rows.times[row] === day);
  for (const [name, column] of Object.entries(rows.columns)) {
    const other = later.find((row) => column?.[row] !== column?.[first]);
    if (!column || other === undefined) continue;
    const values = `${column[first]} and ${column[other]}`;
    throw new TailriskError(
      "BAD_VALUE",
      lines
        ? `Lines ${lines[first]} and ${lines[other]} give ${values} for the same date, ${isoDate(day)}. ${FILE_REMEDY}`
        : `${isoDate(day)} appears more than once, with ${name} ${values}. ${remedy}`,
    );
  }
}

function frequencyOf(days: Float64Array, notes: string[]): Series["frequency"] {
  const usual = quantile(steps(days), 0.5);
  if (!(usual > 4)) return "daily";
  const frequency = usual < 20 ? "weekly" : "monthly";
  const period = usual <= 8 ? "a week" : usual >= 27 && usual <= 33 ? "a month" : `about ${usual} days`;
  notes.push(`The dates are ${period} apart, so each return and each forecast covers ${period}, not a day.`);
  return frequency;
}
