import { expect, it } from "vitest";
import { describeInChromium } from "../support/browser.js";
import { reportOpener, testDrawing } from "./page.js";
import { HOSTILE } from "./studies.js";

describeInChromium("a report in Chromium", (open) => {
  const openReport = reportOpener(open);

  testDrawing(openReport, ["full"]);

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
});
