// The terminal knows notes by their words. These come from the code that writes them, so a rewording fails here.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { shortNote, withBars } from "../../src/cli/print/short-notes.js";
import { readSeries, seriesFromBars, simulateBars, study } from "../../src/index.js";
import { describeBars } from "../../src/series/bars/describe-bars.js";
import { DAYS } from "../read/made-up.js";
import { ROOT } from "../support/cli.js";

const SP500 = await readSeries(readFileSync(join(ROOT, "node_modules/vega-datasets/data/sp500-2000.csv")));
const { notes } = await study(SP500, { models: ["ewma+normal"], days: 1, simulations: 99, workers: 1 });
const CALENDAR = notes.find((note) => note.includes("XNYS"));

it("a long note on what was read keeps each column that is not named for its role", async () => {
  const noteOn = async (header) => {
    const rows = DAYS.map(({ date, close }) => [date, close, close, close, close]);
    return shortNote((await readSeries([header, ...rows].join("\n"))).notes[0]);
  };
  const read = "Read 300 rows of prices, 2015-01-05 to 2016-02-26";
  expect(await noteOn(',open,high,low,"Last, price"')).toBe(
    `${read}, with the date from column 1, close from "Last, price".`,
  );
  expect(await noteOn("date,open,high,low,close")).toBe(`${read}: date, close, open, high, low.`);
});

it("a recognised calendar takes one line, whatever the length of its place's name", () => {
  expect(shortNote(CALENDAR)).toBe(CALENDAR);
  expect(shortNote(CALENDAR.replace("New York", "Shanghai and Shenzhen"))).toMatch(
    /^The closed days .* \(Shanghai and Shenzhen\), so its calendar is used\.$/,
  );
});

it.each([
  [30, "; XNYS calendar."],
  [60, "; measures from 60-minute returns; XNYS calendar."],
])("30-minute bars that are sampled every %i minutes share a line with the calendar", (interval, end) => {
  const bars = describeBars(seriesFromBars(simulateBars({ days: 5, barMinutes: 30 }), { interval }));
  expect(withBars(bars, ["Another note.", CALENDAR])).toEqual([
    `30-minute bars stamped 10:00-16:00${end}`,
    "Another note.",
  ]);
});
