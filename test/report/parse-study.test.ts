import { describe, expect, it } from "vitest";
import { forecastsCsv, parseStudy, renderReport } from "../../src/report/index.js";
import { edited, FIELDS, FORMAT_1, faultsOfEditing } from "./edits.js";
import { KINDS, studyOf } from "./studies.js";

describe("parseStudy", () => {
  it.each(KINDS)("restores a study, whose report and CSV are then the same bytes: %s", async (kind) => {
    const live = await studyOf(kind);
    const stored = parseStudy(JSON.stringify(live));
    expect(stored.rolls[0].forecasts).toEqual(live.rolls[0].forecasts);
    expect(JSON.stringify(stored) === JSON.stringify(live)).toBe(true);
    expect(renderReport(stored) === renderReport(live)).toBe(true);
    expect(forecastsCsv(stored) === forecastsCsv(live)).toBe(true);
  });

  it("opens a stored study of format 1, also with a byte-order mark or fields that it does not know", () => {
    const page = renderReport(parseStudy(FORMAT_1));
    for (const text of ["<h1>Simulated bars</h1>", "Equity curves", "GPD QQ plot", "Seasonal curve"])
      expect(page).toContain(text);
    const later = edited((study) => Object.assign(study, { later: [1] }));
    expect(renderReport(parseStudy(`\uFEFF${later}`)) === page).toBe(true);
  });

  it.each([
    ["date,close\n", /not JSON/],
    [FORMAT_1.slice(0, 5000), /cut short/],
    ["null", /no formatVersion/],
    ['{"formatVersion":1}', /not a saved study/],
    ['{"formatVersion":2}', /format 2.*Update tailrisk/],
    [edited((study) => study.rolls[0].returns.pop()), /rolls\[0\] differ in length/],
    [edited((study) => study.tomorrow.pop()), /tomorrow lacks/],
    [edited((study) => study.series.returns.fill("1")), /series.returns is not a list of numbers/],
  ])("names what is wrong with bad file %#", (text, message) => {
    expect(() => parseStudy(text)).toThrow(
      expect.objectContaining({ code: "BAD_FILE", message: expect.stringMatching(message) }),
    );
  });

  it("either refuses an edit to every twentieth field, or shows it as text", () => {
    expect(faultsOfEditing(FIELDS.filter((_, i) => i % 20 === 0))).toEqual([]);
  });
});
