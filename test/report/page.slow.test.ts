import { expect, it } from "vitest";
import { describeInChromium } from "../support/browser.js";
import { reportOpener, testDrawing } from "./page.js";
import { KINDS, studyOf } from "./studies.js";

describeInChromium("every other kind of report in Chromium", (open) =>
  testDrawing(
    reportOpener(open),
    KINDS.filter((kind) => kind !== "full"),
  ),
);

describeInChromium("a report in use", (open) => {
  const openReport = reportOpener(open);

  it("zooms by button and by dragging, and keeps the stretch for another model, in any time zone", async () => {
    const { page, errors } = await openReport("full", { timezoneId: "America/Los_Angeles" });
    const { dates } = (await studyOf("full")).rolls[0];
    const chart = page.locator("#forecasts .chosen");
    const firstDay = async () => {
      await chart.locator(".u-over").hover({ position: { x: 60, y: 50 } });
      await chart.locator(".u-over").hover({ position: { x: 2, y: 50 } });
      return (await chart.locator("output").textContent()).slice(0, 10);
    };
    expect(await firstDay()).toBe(dates[0]);
    await chart.getByLabel("Zoom in").click();
    const middle = await firstDay();
    expect(dates.slice(47, 53)).toContain(middle);
    await page.locator("#forecasts select").nth(0).selectOption("har+evt");
    await page.locator("#forecasts select").nth(1).selectOption("short");
    expect(await chart.locator("h4").textContent()).toBe("har+evt: short, 99%");
    expect(await firstDay()).toBe(middle);
    await chart.getByText("All", { exact: true }).click();
    expect(await firstDay()).toBe(dates[0]);
    const { x, y, width } = await chart.locator(".u-over").boundingBox();
    await page.mouse.move(x + 0.8 * width, y + 50);
    await page.mouse.down();
    await page.mouse.move(x + 0.9 * width, y + 50, { steps: 3 });
    await page.mouse.up();
    expect(dates.slice(77, 84)).toContain(await firstDay());
    expect(errors).toEqual([]);
  });

  it("fits the paper when printed, with the tests of every side and level", async () => {
    const { page } = await openReport("full");
    await page.emulateMedia({ media: "print" });
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    expect(await page.locator("#ranking .panel:visible").count()).toBe(4);
    const widths = await page.$$eval("table, canvas", (parts) => parts.map((part) => part.offsetWidth));
    expect(Math.max(...widths)).toBe(680);
  });
});
