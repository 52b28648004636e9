import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { beforeAll, expect, it } from "vitest";
import { forecast, readSeries } from "../../src/index.js";
import { describeInChromium, serveFolder } from "../support/browser.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { PRICES, WITH_SPLIT, wholeMoney } from "./prices.js";

describeInChromium("the example web page", (open) => {
  const site = scratchFolder();
  const address = serveFolder(site);
  beforeAll(() => {
    copyFileSync(join(ROOT, "examples/web/index.html"), join(site, "index.html"));
    const entryPoints = [join(ROOT, "examples/web/page.js")];
    buildSync({ entryPoints, bundle: true, format: "esm", outdir: join(site, "bundle") });
  });

  const choose = (page, text) =>
    page.setInputFiles("input", { name: "prices.csv", mimeType: "text/csv", buffer: Buffer.from(text) });

  it("shows the forecasts that Node gives, and sends the file nowhere", async () => {
    const { page, errors, requests } = await open(address());
    await choose(page, PRICES);
    await page.waitForSelector("table");
    const expected = forecast(await readSeries(PRICES), { levels: [0.99], sides: ["long", "short"] });
    expect(await page.textContent("caption")).toContain("2020-04-20");
    expect(await page.locator("td").allTextContents()).toEqual(
      expected.flatMap(({ side, valueAtRisk, expectedShortfall }) => [
        side,
        "99%",
        wholeMoney(valueAtRisk, side),
        wholeMoney(expectedShortfall, side),
      ]),
    );
    expect(await page.textContent("#problems")).toBe("");
    expect(errors).toEqual([]);
    expect(requests).toEqual([address(), `${address()}bundle/page.js`]);
  });

  it("shows a warning, and then a bad file's error as text in place of the numbers", async () => {
    const { page, errors } = await open(address());
    await choose(page, WITH_SPLIT);
    await page.waitForSelector("table");
    expect(await page.textContent("#problems")).toMatch(/^Warning, long side: .*2020-04-17/);

    await choose(page, "a <b>bold</b> file");
    await page.getByText("<b>bold</b>").waitFor();
    expect(await page.isVisible("table")).toBe(false);
    expect(await page.textContent("#problems")).not.toContain("Warning");
    expect(errors).toEqual([]);
  });
});
