import { describe, expect, it } from "vitest";
import { SUMMARY_HEADER, summaryOf } from "../../src/batch/summary.js";
import { studySections } from "../../src/cli/print/study.js";
import { quotedForecasts } from "../../src/present/answer.js";
import { comparisonsOf, comparisonTable } from "../../src/present/study.js";
import { warningLines } from "../../src/present/warnings.js";
import { parseStudy, renderReport } from "../../src/report/index.js";
import { HOSTILE } from "../report/studies.js";
import { besidesShortWindow } from "../support/warnings.js";
import { pageText, seriesOf, studyWith, terminalText } from "./studies.js";

const suspect = (message, date = "2022-06-20") => ({ code: "SUSPECT_DAY", message, date });
const each = (warningsOf) =>
  ["long", "short"].flatMap((side) =>
    [0.975, 0.99, 0.95].map((level) => ({ side, level, warnings: warningsOf(side, level) })),
  );

describe("the lines of warnings", () => {
  it("give each side's at its highest level", () => {
    const forecasts = each((side, level) => [suspect(`${side} ${level}.`)]);
    expect(warningLines(forecasts, "daily")).toEqual([
      "Warning (long, 99%): long 0.99.",
      "Warning (short, 99%): short 0.99.",
    ]);
  });

  it("say once what every forecast says", () => {
    const forecasts = each(() => [suspect("Same.")]);
    expect(warningLines(forecasts, "daily")).toEqual(["Warning: Same."]);
  });

  it("keep one that only a lower level has, each date, and two of one code", () => {
    const stale = ["A is stale.", "B is stale."].map((message) => ({ code: "STALE", message }));
    const forecasts = each((side, level) =>
      side === "long" && level === 0.95 ? [suspect("One."), suspect("Two.", "2022-07-01"), ...stale] : [],
    );
    expect(warningLines(forecasts, "daily")).toEqual(
      ["One.", "Two.", "A is stale.", "B is stale."].map((text) => `Warning (long, 95%): ${text}`),
    );
  });

  it("name a longer horizon", () => {
    const forecasts = [1, 10, 5].map((horizon) => ({
      horizon,
      side: "long",
      level: 0.99,
      warnings: horizon > 1 ? [suspect(`${horizon}.`)] : [],
    }));
    expect(warningLines(forecasts, "weekly")).toEqual(["Warning (5-week long, 99%): 5."]);
  });
});

const studied = await studyWith(seriesOf(), { models: ["garch+evt", "ewma+normal", "ewma+fhs"] });
const clean = { ...studied, tomorrow: studied.tomorrow.map(besidesShortWindow) };
const quoted = quotedForecasts(clean)[0].model;
const [other, untouched] = clean.rolls.map(({ model }) => model).filter((model) => model !== quoted);
const withWarnings = (byModel) => ({
  ...clean,
  tomorrow: clean.tomorrow.map((risk) => ({ ...risk, window: 123, warnings: byModel[risk.model] ?? [] })),
});
const warned = withWarnings({
  [quoted]: [suspect("It may be a split.")],
  [other]: [suspect("Other numbers."), { code: "LOCKED_DAY", message: "It was locked.", date: "2022-07-01" }],
});

describe("a study", () => {
  it("says nothing of warnings where it has none", () => {
    expect(terminalText(...studySections(clean)) + pageText(renderReport(clean))).not.toMatch(/warning/i);
  });

  it("ends with the quoted numbers, their own window and their warning", () => {
    const sections = studySections(warned);
    expect(terminalText(sections.at(-1))).toMatch(
      /on a window of 123 days .* \(see warning\) .* Warning: It may be a split\.$/,
    );
    expect(sections.at(-2)).toBe(`On ${other} (long, 99%): It was locked.`);
    expect(terminalText(...sections)).not.toContain("Other numbers.");
  });

  it("marks the rows of the models that have one", () => {
    const { rows, caption } = comparisonTable(warned, comparisonsOf(warned)[0]);
    const isMarked = (model) => rows.find(([name]) => name === model).some((cell) => /^\?\d/.test(cell));
    expect([quoted, other, untouched].map(isMarked)).toEqual([true, true, false]);
    expect(caption).toContain("has a warning: SUSPECT_DAY on 2022-06-20, LOCKED_DAY on 2022-07-01.");
  });

  it("has the warning above the report's first figure, also once it is stored", () => {
    const page = renderReport(warned);
    expect(pageText(page)).toMatch(/^[^%]*Warning: It may be a split\..*window of 123 days.*may be wrong/);
    expect(pageText(page)).toContain(`Warnings on other models On ${other} (long, 99%): It was locked.`);
    expect(renderReport(parseStudy(JSON.stringify(warned)))).toBe(page);
  });

  it("keeps a warning's text as text", () => {
    const hostile = (code) => [{ code: code + HOSTILE, message: `${HOSTILE}\u001b[2J` }];
    const result = withWarnings({ [quoted]: hostile("A"), [other]: hostile("B") });
    expect(renderReport(result)).not.toMatch(/<img|<script>window/);
    expect(pageText(renderReport(result))).toContain("Warning: &lt;/script&gt;");
    expect(terminalText(studySections(result).at(-1))).not.toContain("\u001b");
  });

  it("gives each row of a batch's summary its own warnings, after the old columns", () => {
    const rowOf = (model) =>
      summaryOf("A", warned)
        .split("\n")
        .find((line) => line.startsWith(`A,${model},`));
    expect(SUMMARY_HEADER).toMatch(/,verdict,notes,error,window,warning_codes,warnings\n$/);
    expect(rowOf(other)).toMatch(/,,123,SUSPECT_DAY LOCKED_DAY,Other numbers\. It was locked\.$/);
    expect(rowOf(untouched)).toMatch(/,,123,,$/);
  });
});
