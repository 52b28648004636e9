import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, it } from "vitest";
import { readSeries, study } from "../../src/index.js";
import { priceRows } from "../batch/market.js";
import { describeInChromium } from "../support/browser.js";
import { barsCsv, ROOT } from "../support/cli.js";

async function drop(page, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
}

describeInChromium("the playground", (open) => {
  const served = { address: "", stop: () => {} };
  beforeAll(async () => {
    const server = spawn(process.execPath, ["scripts/playground.mjs"], {
      cwd: ROOT,
      stdio: ["ignore", "pipe", "inherit"],
    });
    served.stop = () => server.kill();
    [served.address] = /http\S+/.exec(String(await once(server.stdout, "data")));
  });
  afterAll(() => served.stop());

  it("studies a dropped file to Node's bits, shows its report, and sends nothing anywhere", async () => {
    const text = barsCsv(1500);
    const name = "<img src=x onerror=alert(1)>.csv";
    const { page, errors, requests } = await open(served.address);
    const loaded = requests.length;
    await drop(page, name, text);
    await page.click("#run");
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.click("a[download='study.json']"),
    ]);
    expect(readFileSync(await download.path(), "utf8")).toBe(
      JSON.stringify(await study(await readSeries(text))),
    );
    expect(await page.textContent("#source")).toBe(name);
    await page.frameLocator("#report").locator("canvas").first().waitFor({ state: "attached" });
    expect([errors, requests.slice(loaded)]).toEqual([[], []]);
  });

  it("explains a file that it cannot read, and reads it again when told how", async () => {
    const { page } = await open(served.address);
    await drop(
      page,
      "two.csv",
      `a,b\n${Array.from({ length: 400 }, (_, i) => [Math.sin(i) / 99, Math.cos(i) / 99]).join("\n")}`,
    );
    expect(await page.locator("#read-error:not(:empty)").textContent()).toMatch(/column/);
    await page.fill("[name=return]", "b");
    await page.keyboard.press("Tab");
    await page.locator("#run").waitFor();
    expect(await page.textContent("#notes")).toMatch(/400 rows/);
  });

  it("warns of a split, takes the remedy, and counts a monthly series in months", async () => {
    const { page, errors } = await open(served.address);
    const rows = priceRows(1).map((row) => row.split(","));
    const [split] = rows.at(-3);
    const closes = rows.map(([date, close]) => `${date},${date < split ? close : close / 2}`);
    const report = page.frameLocator("#report");
    await drop(page, "split.csv", `date,close\n${closes.join("\n")}`);
    await page.fill("[name=days]", "20");
    await page.click("#run");
    expect(await report.locator("#answer .alert").first().textContent()).toContain(split);
    await page.fill("[name=exclude]", split);
    await page.click("#run");
    await report.getByText(`The returns of ${split}.`).waitFor();
    expect(await report.locator(".alert").count()).toBe(0);

    const months = rows.map(
      ([, close], i) => `${new Date(Date.UTC(1980, i + 1, 0)).toISOString().slice(0, 10)},${close}`,
    );
    await drop(page, "monthly.csv", `date,close\n${months.join("\n")}`);
    await page.getByText("Window, in months").waitFor();
    expect(await page.inputValue("[name=exclude]")).toBe("");
    expect(errors).toEqual([]);
  });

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
      new Array(8).fill(expect.stringMatching(/^[\d.]+×$/)),
    );
    expect(errors).toEqual([]);
  });
});
