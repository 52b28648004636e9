// Writes build/holidays.js: the weekdays on which the exchanges are closed. The two libraries know the public
// holidays, and stay out of the bundle this way.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { whenStale } from "./stale.mjs";

const DAY = 86_400_000;

/** Days around the Spring Festival on which the exchanges closed though offices worked. */
const SHANGHAI_CLOSURES =
  "2004-01-19 2004-01-20 2004-01-21 2005-02-07 2005-02-08 2006-01-26 2006-01-27 2024-02-09";
/** Storms, the attacks of 2001, and days of mourning for presidents. */
const NEW_YORK_CLOSURES =
  "1985-09-27 1994-04-27 2001-09-11 2001-09-12 2001-09-13 2001-09-14 2004-06-11 2007-01-02 2012-10-29 2012-10-30 2018-12-05 2025-01-09";
/** New York's holidays follow rules, which are taken to last so long. */
const NEW_YORK_YEARS = { first: 1981, last: 2040 };

/** @returns {Promise<void>} */
export async function writeHolidays() {
  await whenStale("build/holidays.sha256", ["package-lock.json", "scripts/holidays.mjs"], async () => {
    const { getHolidays } = await import("nyse-holidays");
    const chinese = JSON.parse(readFileSync("node_modules/chinese-days/dist/chinese-days.json", "utf8"));
    const { first, last } = NEW_YORK_YEARS;
    const american = Array.from({ length: last - first + 1 }, (_, i) => getHolidays(first + i)).flat();
    const exchanges = {
      XSHG: packed([...Object.keys(chinese.holidays), ...SHANGHAI_CLOSURES.split(" ")]),
      XNYS: packed([...american.map(({ dateString }) => dateString), ...NEW_YORK_CLOSURES.split(" ")]),
    };
    mkdirSync("build", { recursive: true });
    writeFileSync("build/holidays.js", `export const HOLIDAY_STEPS = ${JSON.stringify(exchanges)};\n`);
    writeFileSync(
      "build/holidays.d.ts",
      `export const HOLIDAY_STEPS: Record<"${Object.keys(exchanges).join('" | "')}", number[]>;\n`,
    );
  });
}

/**
 * The days from 1970 to the first weekday among the dates, and from each one to the next.
 * @param {string[]} dates
 * @returns {number[]}
 */
function packed(dates) {
  const weekdays = [...new Set(dates)].sort().filter((date) => new Date(date).getUTCDay() % 6 !== 0);
  const days = weekdays.map((date) => Date.parse(date) / DAY);
  return days.map((day, i) => day - (days[i - 1] ?? 0));
}
