import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { renderReport } from "../../src/report/index.js";
import { scratchFolder } from "../support/cli.js";
import { studyOf } from "./studies.js";

/** For each chart on show, whether anything has been drawn on it in one of the pens' colours. */
const inked = (page) =>
  page.$$eval(".plot", (holders) =>
    holders
      .filter((holder) => holder.clientWidth > 0)
      .map((holder) => {
        const canvas = holder.querySelector("canvas");
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return data.some((red, i) => i % 4 === 0 && Math.abs(red - data[i + 2]) > 60);
      }),
  );

/** Returns a function that opens the report of one kind of study. */
export function reportOpener(open) {
  const folder = scratchFolder();
  return async (kind, options, title) => {
    const path = join(folder, "report.html");
    writeFileSync(path, renderReport(await studyOf(kind), { title }));
    return open(pathToFileURL(path).href, options);
  };
}

export function testDrawing(openReport, kinds) {
  it.each(kinds)("draws every chart within a phone's width, with no error or request: %s", async (kind) => {
    const { page, errors, requests } = await openReport(kind, { viewport: { width: 360, height: 700 } });
    const charts = await inked(page);
    expect(charts.length).toBeGreaterThan(1);
    expect(charts).not.toContain(false);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    expect(errors).toEqual([]);
    expect(requests).toEqual([page.url()]);
  });
}
