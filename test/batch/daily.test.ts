import { describe, expect, it } from "vitest";
import { checkDailySettings } from "../../src/batch/daily/check-settings.js";
import { forecastAll } from "../../src/batch/daily/forecast-all.js";
import { runDailyJob } from "../../src/batch/daily/job.js";
import { marketCsv as csvPieces, marketJson } from "../../src/batch/daily/rows.js";
import { SUMMARY_HEADER } from "../../src/batch/summary.js";
import { renderTable } from "../../src/cli/print/terminal.js";
import { forecast, readSeries } from "../../src/index.js";
import { marketNotes, marketTable } from "../../src/present/market.js";
import { garchReturns } from "../support/simulate.js";
import { priceFile } from "./market.js";

const SETTINGS = { read: {}, modelOptions: {}, options: {} };

/** Runs the daily job on this thread, for files given by name. */
async function daily(files, options = {}, run = runDailyJob) {
  const instruments = Object.entries(files).map(([name, text]) => ({
    name,
    load: async () => ({ content: Buffer.from(text), read: {} }),
  }));
  const entries = await forecastAll(
    instruments,
    { ...SETTINGS, options: { levels: [0.99], ...options } },
    { slots: 2, run },
    () => {},
  );
  return [...entries];
}

const marketCsv = (entries) => [...csvPieces(entries)].join("");
const marketRows = (entries) => JSON.parse([...marketJson(entries)].join(""));

/** A file of 200 rows that are `step` days apart and end on `last`. */
function spaced(last, step, header = "date,return", scale = 1) {
  const dateOf = (row) => new Date(Date.parse(last) - (199 - row) * step * 864e5).toISOString().slice(0, 10);
  return [
    header,
    ...Array.from(garchReturns(200, 1), (value, row) => `${dateOf(row)},${scale * value}`),
  ].join("\n");
}

const staleOf = ({ forecasts }) => forecasts[0].warnings.filter(({ code }) => code === "STALE_DATA");

// Files of 200 weekdays from 2015-01-05 end on Friday 2015-10-09.
const [A, B] = [priceFile(1, 200), priceFile(2, 200)];

describe("the daily job", () => {
  it("sends files several at a time, and blames a thread's end on one alone", async () => {
    const instruments = Array.from({ length: 200 }, (_, i) => ({ name: `S${i}`, file: `S${i}.csv` }));
    const sizes = [];
    const run = async ({ sources }) => {
      sizes.push(sources.length);
      if (sources.some(({ name }) => name === "S77")) throw new RangeError("oops");
      return sources.map(({ name }) => ({ instrument: name, forecasts: [] }));
    };
    const entries = [...(await forecastAll(instruments, SETTINGS, { slots: 2, run }, () => {}))];
    expect(Math.max(...sizes)).toBeGreaterThan(1);
    expect(entries.map(({ instrument }) => instrument)).toEqual(instruments.map(({ name }) => name));
    expect(entries.filter(({ error }) => error).map(({ instrument }) => instrument)).toEqual(["S77"]);
  });

  it("gives the library's forecasts in the input's order, whichever ends first", async () => {
    const options = {
      levels: [0.95, 0.99],
      sides: ["long", "short"],
      horizon: 2,
      paths: 500,
      position: 1000,
    };
    const slowFirst = (job) =>
      new Promise((done) => setTimeout(done, job.sources[0].name === "B" ? 30 : 0)).then(() =>
        runDailyJob(job),
      );
    const rows = marketRows(await daily({ B, A }, options, slowFirst));
    const expected = async (instrument, text) =>
      forecast(await readSeries(text), options).map((risk) => ({
        instrument,
        ...risk,
        unit: "fraction",
        frequency: "daily",
        notes: [expect.stringMatching(/^Read 200 rows of prices/)],
      }));
    expect(rows).toEqual([...(await expected("B", B)), ...(await expected("A", A))]);
  });

  it("makes a bad instrument one row, with its code and message", async () => {
    const entries = await daily({ bad: A.replace(/,[\d.]+\n/, ",oops\n"), A });
    expect(marketRows(entries)).toEqual([
      {
        instrument: "bad",
        status: "error",
        error: { code: "BAD_VALUE", message: expect.stringContaining('Line 2 has "oops"') },
      },
      expect.objectContaining({ instrument: "A", status: "ok" }),
    ]);
    expect(marketCsv(entries).split("\n")[1]).toMatch(/^bad,{13}"Line 2 .*",{5}BAD_VALUE,$/);
    expect(renderTable(marketTable(entries))).toMatch(
      /^bad +- +- +- +- +error$[\s\S]*^bad: Error \(BAD_VALUE\): Line 2/m,
    );
  });

  it("goes on past a fault of its own", async () => {
    const run = (job) =>
      job.sources[0].name === "A" ? Promise.reject(new RangeError("oops")) : runDailyJob(job);
    const [first, second] = await daily({ A, B }, {}, run);
    expect([first.error.code, second.forecasts.length]).toEqual(["FAULT", 1]);
  });

  it("excludes a date from the instruments that have it", async () => {
    const exclude = ["2015-10-09"];
    const [long, short] = await daily({ A, short: priceFile(2, 199) }, { exclude });
    expect(long.forecasts).toEqual(forecast(await readSeries(A), { levels: [0.99], exclude }));
    expect(short.notes).toContain("There is no return to exclude on 2015-10-09.");
  });
});

describe("data that end before the others'", () => {
  it("have a warning, even where they are most of the market", async () => {
    const early = priceFile(2, 199);
    const entries = await daily({ early, again: early, A });
    expect(entries.map((entry) => staleOf(entry).map(({ date }) => date))).toEqual([
      ["2015-10-08"],
      ["2015-10-08"],
      [],
    ]);
    expect(staleOf(entries[0])[0].message).toMatch(
      /"A" run to 2015-10-09\. This forecast is for 2015-10-09, which has passed/,
    );
    expect(renderTable(marketTable(entries))).toMatch(
      /^early +2015-10-09 .* warning\n.*\nA +2015-10-12 .* ok\n.*\nearly, again: Warning: The data end/m,
    );
  });

  it.each([
    ["2015-10-12", 1],
    ["2015-10-09", 0],
    ["2015-09-01", 0],
    ["2015-12-01", 1],
  ])("are judged by the days before the date %s", async (date, count) => {
    const [early] = await daily({ early: priceFile(2, 199), A }, { date });
    expect(staleOf(early)).toHaveLength(count);
  });

  it("have none over a weekend, a holiday, a week that has not ended, or without dates", async () => {
    const undated = ["return", ...garchReturns(100, 1)].join("\n");
    const entries = await daily({
      A,
      weekly: spaced("2015-10-05", 7),
      undated,
      coin: spaced("2015-10-11", 1),
    });
    expect(entries.flatMap(staleOf)).toEqual([]);
    const later = { A, later: spaced("2015-10-12", 1) };
    expect(staleOf((await daily(later))[0])).toHaveLength(1);
    expect(staleOf((await daily(later, { calendar: ["2015-10-12"] }))[0])).toEqual([]);
  });
});

describe("the daily job's output", () => {
  it("says each instrument's unit and period where they differ", async () => {
    const entries = await daily({
      A,
      percent: spaced("2015-10-09", 7, "date,return_pct", 100),
      money: spaced("2015-10-09", 1, "date,pnl", 1e6),
    });
    entries.push({ ...entries[0], instrument: "doubtful", unit: "unknown" });
    expect(marketRows(entries).map(({ unit, frequency }) => `${unit} ${frequency}`)).toEqual([
      "fraction daily",
      "percent weekly",
      "money daily",
      "null daily",
    ]);
    expect(renderTable(marketTable(entries))).toMatch(
      /^A .* 1 day .*\d% +percent .*\npercent .* 1 week .* \d\.\d\d% +percent .*\nmoney .*\d,\d{3} +money .*\ndoubtful [^%]*%[^%]* unknown/m,
    );
  });

  it("has the columns of a batch's summary, less the backtest's", () => {
    const ofBacktest = ["days", "hits", "expected_hits", "not_ok", "rank", "verdict"];
    const shared = SUMMARY_HEADER.trim()
      .split(",")
      .filter((column) => !ofBacktest.includes(column));
    expect(marketCsv([]).trim().split(",")).toEqual([...shared, "frequency", "error_code", "note_messages"]);
  });

  it("keeps names text", async () => {
    const entries = await daily({ "=SUM(1,2)": A, "\u001b[2Jx": "" });
    expect(marketCsv(entries)).toContain(`\n"'=SUM(1,2)",pooled,1,long,0.99,2015-10-12,`);
    expect(renderTable(marketTable(entries))).not.toContain("\u001b");
  });

  it("shows few notes, and keeps all of them in the rows", async () => {
    const withGap = (row) =>
      A.split("\n")
        .map((text, i) => (i === row ? text.slice(0, 11) : text))
        .join("\n");
    const entries = await daily(
      Object.fromEntries([9, 9, 9, 9, 10, 11, 12, 13, 14, 15].map((row, i) => [`S${i}`, withGap(row)])),
    );
    const notes = marketNotes(entries);
    expect(notes).toHaveLength(6);
    expect(notes[0]).toMatch(/^S0, S1, S2 and 1 more: Dropped 1 row .*line 10/);
    expect(notes[5]).toMatch(/^Left out 2 more notes.*--csv/);
    expect(marketNotes(entries.slice(0, 5))).toEqual(notes.slice(0, 2));
    expect(marketTable(entries).title).toMatch(/, on a window of 198 days$/);
    expect(marketCsv(entries)).toMatch(/^S9,.*,ok,1,.*Dropped 1 row .*line 16/m);
  });
});

describe("the daily job's settings", () => {
  it.each([
    [{ options: { levels: [99] } }, "BAD_LEVEL"],
    [{ options: { window: 10 } }, "BAD_OPTION"],
    [{ options: { position: -1 } }, "BAD_OPTION"],
    [{ options: { date: "2015-02-30" } }, "BAD_OPTION"],
    [{ model: "garhc+evt" }, "UNKNOWN_MODEL"],
    [{ read: { from: "2016-01-01", to: "2015-01-01" } }, "BAD_OPTION"],
  ])("refuse %j", (settings, code) => {
    expect(() => checkDailySettings({ ...SETTINGS, ...settings })).toThrow(expect.objectContaining({ code }));
  });

  it("leave to each instrument what depends on its data", () => {
    const options = { date: "1950-01-03", exclude: ["1949-01-03"] };
    expect(() => checkDailySettings({ ...SETTINGS, model: "harq+evt", options })).not.toThrow();
  });
});
