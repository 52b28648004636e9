import { expect, it } from "vitest";
import { describeInChromium } from "../support/browser.js";
import { servePlayground } from "./playground.js";

describeInChromium("long work in the playground", (open) => {
  const served = servePlayground();

  it("labels simulated bars, and can cancel a long study and run another", async () => {
    const { page, errors } = await open(served.address);
    await page.click("#simulated");
    await page.click("text=More models");
    await page.check("[value='nig-dcs-bootstrap']");
    await page.click("#run");
    await page.click("#cancel");
    await page.getByText("Cancelled.").waitFor();
    await page.uncheck("[value='nig-dcs-bootstrap']");
    await page.fill("[name=days]", "50");
    await page.click("#run");
    await page.frameLocator("#report").locator("a[href^='#']").first().click();
    await page.frameLocator("#report").getByText("These bars are simulated").first().waitFor();
    expect(errors).toEqual([]);
  });

  it("runs the benchmark on the sample", async () => {
    const { page, errors } = await open(served.address);
    await page.click("#benchmark");
    await page.locator("#benchmark:enabled").waitFor({ timeout: 100_000 });
    expect(await page.locator("#timings td:last-child").allTextContents()).toEqual(
      new Array(7).fill(expect.stringMatching(/^[\d.]+×$/)),
    );
    expect(errors).toEqual([]);
  });
});
