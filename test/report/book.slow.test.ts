import { expect, it } from "vitest";
import { describeInChromium } from "../support/browser.js";
import { faultsOfEditing, pathsIn } from "./edits.js";
import { reportOpener } from "./page.js";
import { HOSTILE, studyOf } from "./studies.js";

it("either refuses an edit to any field of a saved book, or shows it as text", async () => {
  const json = JSON.stringify(await studyOf("book"));
  expect(faultsOfEditing(pathsIn(JSON.parse(json).portfolio, ["portfolio"]), json)).toEqual([]);
});

describeInChromium("a book's report in Chromium", (open) => {
  const openReport = reportOpener(open);

  it("keeps names as text, and large sums and bars in view on a phone", async () => {
    const { page, errors } = await openReport("book", { viewport: { width: 360, height: 700 } });
    expect(await page.locator(".parts bdi").first().textContent()).toBe(HOSTILE);
    expect([await page.locator("img").count(), errors]).toEqual([0, []]);
    expect(
      await page.$$eval(".card", (cards) => cards.map((card) => card.scrollWidth <= card.offsetWidth)),
    ).toEqual([true, true]);
    const [risk, hedge] = await Promise.all(
      [".risk", ".hedge"].map((kind) => page.locator(kind).first().boundingBox()),
    );
    expect(risk.width).toBeGreaterThan(60);
    expect(hedge.x + hedge.width).toBeCloseTo(risk.x, 1);
  });

  it("fits the paper when printed", async () => {
    const { page } = await openReport("book");
    await page.emulateMedia({ media: "print" });
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    const widths = await page.$$eval("table, canvas, .parts", (parts) =>
      parts.map((part) => part.offsetWidth),
    );
    expect(Math.max(...widths)).toBe(680);
  });
});
