import { expect, it } from "vitest";
import { describeInChromium } from "../support/browser.js";
import { reportOpener, testDrawing } from "./page.js";
import { HOSTILE, studyOf } from "./studies.js";

describeInChromium("a report in Chromium", (open) => {
  const openReport = reportOpener(open);

  testDrawing(openReport, ["full"]);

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

  it("shows names as text, and lets no other script run", async () => {
    const { page, errors } = await openReport("hostile labels", {}, HOSTILE);
    expect(await page.textContent("h1")).toBe(HOSTILE);
    expect(await page.locator("#forecasts select").first().locator("option").allTextContents()).toEqual([
      HOSTILE,
      "=1+1",
    ]);
    expect([await page.locator("img").count(), errors]).toEqual([0, []]);
    const broken = await page.evaluate(() => {
      document.body.append(
        Object.assign(document.createElement("script"), { textContent: "window.broken=1" }),
      );
      return window.broken;
    });
    expect(broken).toBeUndefined();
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
