import { expect, it } from "vitest";
import { studySections } from "../../src/cli/print/study.js";
import { fit, forecast } from "../../src/index.js";
import { blendOf } from "../../src/models/ensemble.js";
import { fitTables } from "../../src/present/fit.js";
import { forecastTable } from "../../src/present/forecast.js";
import { renderReport } from "../../src/report/index.js";
import { pageText, seriesOf, studyWith, terminalText } from "./studies.js";

/** The series' own note says that a forecast covers a month, "not a day". */
const dayWordsIn = (text) =>
  text.replace("not a day", "").match(/.{0,40}\b(days?|daily|tomorrow)\b.{0,40}/gi) ?? [];

it.each([
  ["weekly", "week", "2005-10-07"],
  ["monthly", "month", "2015-01-31"],
])("a %s series is told in %ss", async (frequency, period, date) => {
  const series = seriesOf({ frequency, size: 0.03 });
  const options = { model: "ewma+normal", horizon: 3, window: 120, paths: 1000 };
  const table = forecastTable(forecast(series, options), series, blendOf(options.model, series), options);
  expect(table.title).toBe(
    `For 3 ${period}s beginning the ${period} of ${date}, from ewma+normal, on a window of 120 ${period}s`,
  );
  expect(fitTables(fit(series, { model: "ewma+normal" }), frequency)[0]).toContain(`on 300 ${period}s`);

  const result = await studyWith(series, { models: ["garch+evt", "nig-dcs"], horizons: [1, 3], paths: 1000 });
  const asPreset = { ...result, settings: { ...result.settings, preset: "rv-evt" } };
  for (const shown of [result, asPreset]) {
    for (const text of [terminalText(...studySections(shown)), pageText(renderReport(shown))]) {
      expect(text).toContain(`3-${period} long`);
      expect(dayWordsIn(text)).toEqual([]);
    }
  }
});

it("a study says that its window grows, and quotes the last one", async () => {
  const result = await studyWith(seriesOf(), { models: ["ewma+normal"], window: undefined });
  expect(terminalText(...studySections(result))).toMatch(
    /on 200 days or more, up to 1,000, tested .* on a window of 300 days/,
  );
});
