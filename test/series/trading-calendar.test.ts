import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { forecast, readSeries, seriesFromReturns, sliceSeries, study } from "../../src/index.js";
import { readHolidays } from "../../src/read/read-holidays.js";
import { parseStudy } from "../../src/report/index.js";
import { dayOf, isoDate, weekdaysFrom } from "../../src/series/calendar.js";
import { recognizeExchange } from "../../src/series/trading-calendar/recognize.js";
import { tradingCalendar } from "../../src/series/trading-calendar/trading-calendar.js";
import { scratchFolder, tailrisk } from "../support/cli.js";
import { describeShared, SP500_PATH, sharedPath } from "../support/shared.js";

const sp500 = await readSeries(readFileSync(SP500_PATH));
const shared = (name) => readSeries(readFileSync(sharedPath(`data/${name}`)));

function tradingDays(calendar, from, to) {
  const { after } = tradingCalendar(new Float64Array(0), "daily", calendar);
  const dates = [];
  for (let day = after(dayOf(from) - 1); day <= dayOf(to); day = after(day)) dates.push(isoDate(day));
  return dates;
}

function expectSameDays(calendar, dates) {
  const expected = tradingDays(calendar, dates[0], dates.at(-1));
  for (const year of new Set(dates.map((date) => date.slice(0, 4)))) {
    const ofYear = (all) => all.filter((date) => date.startsWith(year));
    expect(ofYear(expected), year).toEqual(ofYear(dates));
  }
}

const onDates = (dates) =>
  seriesFromReturns({ dates, returns: sp500.returns.slice(1000, 1000 + dates.length) });
const shanghai = (to) => onDates(tradingDays("XSHG", "2022-01-01", to));

describe("a trading calendar", () => {
  it("has the S&P 500's days for New York, year by year", () => expectSameDays("XNYS", sp500.dates));

  // The dates are those of the exchanges' own notices.
  it.each([
    ["XSHG", "2024-02-08", "2024-02-19"],
    ["XSHG", "2023-09-28", "2023-10-09"],
    ["XSHG", "2020-01-23", "2020-02-03"],
    ["XNYS", "2025-01-08", "2025-01-10"],
    ["XNYS", "2023-06-16", "2023-06-20"],
    ["XNYS", "2021-12-30", "2021-12-31"],
    ["daily", "2024-02-09", "2024-02-10"],
    ["weekdays", "2024-02-09", "2024-02-12"],
    [["2024-02-12", "2024-02-13"], "2024-02-09", "2024-02-14"],
  ])("%s goes from %s to %s", (calendar, last, next) => {
    const dates = weekdaysFrom("2019-01-01", 2000).filter((date) => date <= last);
    expect(forecast(onDates(dates), { calendar })[0].date).toBe(next);
  });

  it("is recognised from the closed days, unless another is chosen", () => {
    const beforeGoodFriday = sliceSeries(sp500, 0, "2019-04-19");
    expect(forecast(beforeGoodFriday)[0].date).toBe("2019-04-22");
    expect(forecast(beforeGoodFriday, { calendar: "weekdays" })[0].date).toBe("2019-04-19");
    expect(forecast(sliceSeries(shanghai("2024-02-08"), -150))[0].date).toBe("2024-02-19");
  });

  it("is not recognised in a market that keeps only some of those holidays", () => {
    const london = weekdaysFrom("2017-01-03", 500).filter((date) => !/-(12-25|12-26|01-01)$/.test(date));
    expect(recognizeExchange(Float64Array.from(london, dayOf))).toBeUndefined();
  });

  it("makes a week's closure riskier than a night, by the model's own factor", () => {
    const series = shanghai("2024-02-08");
    const [[closure], [night]] = [forecast(series), forecast(series, { date: "2024-02-09" })];
    expect(closure.valueAtRisk / night.valueAtRisk).toBeCloseTo(Math.sqrt(1 + 0.1 + 0.5 * 6), 10);
  });

  it("falls back to weekdays past its last year, and says so", async () => {
    const known = tradingDays("XNYS", "2039-01-01", "2040-12-31");
    const codes = (series, calendar) => forecast(series, { calendar })[0].warnings.map(({ code }) => code);
    expect(forecast(onDates(known))[0].date).toBe("2041-01-01");
    expect(codes(onDates(known))).toEqual(["UNKNOWN_HOLIDAYS"]);
    const inAugust = onDates([...known, ...weekdaysFrom("2041-01-02", 160)]);
    expect([codes(inAugust), codes(inAugust, "XNYS")]).toEqual([[], ["UNKNOWN_HOLIDAYS"]]);
    const { notes } = await study(inAugust, { models: ["pooled"], days: 20, workers: 1 });
    expect(notes.join()).toMatch(/known only from 1981 to 2040.*weekdays/);
  });

  it("dates a study's tomorrow, and is stored with it", async () => {
    const calendar = ["2024-02-09"];
    const result = await study(shanghai("2024-02-08"), {
      models: ["pooled"],
      days: 20,
      workers: 1,
      calendar,
    });
    expect(result.tomorrow[0].date).toBe("2024-02-12");
    expect(parseStudy(JSON.stringify(result)).settings.calendar).toEqual(calendar);
  });

  it("refuses an unknown name or a bad date", () => {
    expect(() => forecast(sp500, { calendar: "NYSE" })).toThrow(/XNYS/);
    expect(() => forecast(sp500, { calendar: ["2024-02-30"] })).toThrow(/holiday.*2024-02-30/);
  });
});

describe("a file of holidays", () => {
  it.each([
    "2020-04-20\n2020-04-21\n",
    "Holiday,Date\nSecond,21/04/2020\nFirst,20/04/2020\n",
    "date\n20200420\n20200421",
    "20200420\n20200421",
  ])("is read from %j", async (text) => {
    expect(await readHolidays(text)).toEqual(["2020-04-20", "2020-04-21"]);
  });

  it("dates the command's forecast", () => {
    const cwd = scratchFolder({ "closed.txt": "2020-04-20\n" });
    const { stdout } = tailrisk(["forecast", SP500_PATH, "--holidays", "closed.txt", "--json"], { cwd });
    expect(JSON.parse(stdout)[0].date).toBe("2020-04-21");
  });
});

describeShared("the calendars on market data", () => {
  it.each([
    ["XSHG", "csi300-daily.csv"],
    ["XSHG", "panel/ohlc/idx_ssec.csv"],
    ["XNYS", "panel/ohlc/idx_gspc.csv"],
  ])("%s has the days of %s, year by year", async (calendar, file) => {
    const { dates } = await shared(file);
    expectSameDays(calendar, calendar === "XSHG" ? dates.filter((date) => date >= "2004") : dates);
  });

  it.each([
    ["panel/ohlc/cn_000651.csv", "XSHG"],
    ["panel/ohlc/etf_gld.csv", "XNYS"],
    ["hsi-daily.csv", undefined],
    ["twii-daily.csv", undefined],
    ["panel/realized/idx_ftse.csv", undefined],
    ["panel/ohlc/fx_eurusd.csv", undefined],
  ])("takes %s for %s at every time", async (file, name) => {
    const days = (await shared(file)).dates.filter((date) => date >= "2004").map(dayOf);
    for (let end = 250; end < days.length; end += 50)
      expect(recognizeExchange(Float64Array.from(days.slice(end - 250, end)))?.name, isoDate(days[end])).toBe(
        name,
      );
  });

  it("forecasts the CSI 300's bars for the day after New Year", async () => {
    expect(forecast(await shared("csi300-15min.csv"))[0].date).toBe("2017-01-03");
  });
});
