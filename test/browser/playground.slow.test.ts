import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, it } from "vitest";
import { readSeries, study } from "../../src/index.js";
import { priceRows } from "../batch/market.js";
import { describeInChromium } from "../support/browser.js";
import { barsCsv, ROOT, scratchFolder, tailrisk } from "../support/cli.js";

async function drop(page, name, text, target = "#drop") {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent(target, "drop", { dataTransfer });
}

async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(`a[download='${name}']`)]);
  return readFileSync(await download.path(), "utf8");
}

const QUOTES = Object.entries({ "<script>": priceRows(1), 贵州茅台: priceRows(2), C: priceRows(3) });
const BOOK_FILES = {
  "wide.csv": [
    `date,${QUOTES.map(([name]) => name)}`,
    ...priceRows(1).map((row, day) => [row.slice(0, 10), ...QUOTES.map(([, rows]) => rows[day].slice(11))]),
  ].join("\n"),
  "long.csv": ["symbol,date,close", ...QUOTES.flatMap(([name, rows]) => rows.map((row) => [name, row]))].join(
    "\n",
  ),
  "values.csv": "instrument,value\n<script>,600000\n贵州茅台,-400000\n",
  "weights.csv": "instrument,weight\n<script>,60%\n贵州茅台,-40%\n",
};

describeInChromium("the playground", (open) => {
  const folder = scratchFolder(BOOK_FILES);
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
    expect(await downloaded(page, "study.json")).toBe(JSON.stringify(await study(await readSeries(text))));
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

  it("converts simple returns when told, and takes a level as a fraction too", async () => {
    const { page } = await open(served.address);
    const simple = Array.from({ length: 300 }, (_, i) => Math.sin(i) / 50);
    await page.click("#reading summary");
    await page.selectOption("[name=returnType]", "simple");
    await drop(page, "simple.csv", `return\n${simple.join("\n")}`);
    await page.fill("[name=levels]", "0.95, 97.5");
    await page.fill("[name=days]", "5");
    await page.click("#run");
    const { settings, series } = JSON.parse(await downloaded(page, "study.json"));
    expect(settings.levels).toEqual([0.95, 0.975]);
    expect(series.returns[1]).toBeCloseTo(Math.log1p(simple[1]), 14);
  });

  it("reads two-digit years as Taiwan's when told", async () => {
    const { page } = await open(served.address);
    await page.click("#reading summary");
    await page.selectOption("[name=dateOrder]", "roc");
    await drop(page, "taiwan.csv", "date,close\n99/09/14,100\n99/09/15,101\n99/09/16,99");
    expect(await page.locator("#notes", { hasText: "3 rows" }).textContent()).toMatch(
      /2010-09-14 to 2010-09-16/,
    );
  });

  it("shows no result of a run that is cancelled after its last task", async () => {
    const { page, errors } = await open(served.address);
    await drop(page, "bars.csv", barsCsv(1500));
    // The click comes as the study closes its workers, when it no longer looks at its signal.
    await page.evaluate(() => {
      const { terminate } = Worker.prototype;
      Worker.prototype.terminate = function () {
        document.getElementById("cancel").click();
        terminate.call(this);
      };
    });
    await page.click("#run");
    expect(await page.locator("#status", { hasText: /Cancelled|Done/ }).textContent()).toBe("Cancelled.");
    expect([await page.isVisible("#result"), errors]).toEqual([false, []]);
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

  it("gives the command's holdings.csv from a wide or a long table, and asks for a position only for weights", async () => {
    const flags = ["wide.csv", "--holdings", "values.csv", "--model", "garch+t", "--csv"];
    const { stdout } = tailrisk(["portfolio", ...flags], { cwd: folder });
    const { page, errors, requests } = await open(served.address);
    const loaded = requests.length;
    await page.check("#of-book");
    await page.setInputFiles("#holdings", join(folder, "weights.csv"));
    await page.getByText("Now give the prices.").waitFor();
    await drop(page, "long.csv", BOOK_FILES["long.csv"], "h1");
    await page.selectOption("#book-model", "garch+t");
    await page.click("#run");
    expect(await page.locator("#position:invalid").count()).toBe(1);
    await page.fill("#position", "1000000");
    await page.click("#run");
    expect(await downloaded(page, "holdings.csv")).toBe(stdout);

    await drop(page, "wide.csv", BOOK_FILES["wide.csv"], "#prices");
    await drop(page, "values.csv", BOOK_FILES["values.csv"], "#holdings");
    await page.selectOption("#book-model", "garch+t");
    expect(await page.isVisible("#position")).toBe(false);
    await page.click("#run");
    expect(await downloaded(page, "holdings.csv")).toBe(stdout);
    expect(await page.frameLocator("#report").locator(".parts bdi").allTextContents()).toEqual([
      "<script>",
      "贵州茅台",
    ]);
    const again = tailrisk(["report", "-", "--out", "-"], { input: await downloaded(page, "study.json") });
    expect(again.stdout === (await downloaded(page, "report.html"))).toBe(true);
    expect([errors, requests.slice(loaded)]).toEqual([[], []]);
  });

  it("says what is wrong with a book's files", async () => {
    const { page, errors } = await open(served.address);
    const error = (text) => page.locator("#read-error", { hasText: text }).waitFor();
    await page.check("#of-book");
    await drop(page, "one.csv", `date,close\n${priceRows(1).join("\n")}`, "#prices");
    await error(/"one.csv": .*choose One instrument/);
    await drop(page, "wide.csv", BOOK_FILES["wide.csv"], "#prices");
    await drop(page, "book.csv", "instrument,size\nC,1\n", "#holdings");
    await error(/"book.csv": .*no column named value/);
    await drop(page, "book.csv", "instrument,value\nCC,1\n", "#holdings");
    await error(/no prices for the holding "CC" \(nearest: "C"\)/);
    await drop(page, "book.csv", "instrument,value\nC,1\nC,-1\n", "#holdings");
    await page.click("#run");
    await page.locator("#study-error", { hasText: "no exposure" }).waitFor();
    expect([await page.textContent("#read-error"), errors]).toEqual(["", []]);
  });

  it("has a ready book with a hedge, whose prices it keeps from a user's holdings, at a phone's width", async () => {
    const { page, errors } = await open(served.address, { viewport: { width: 360, height: 700 } });
    await page.check("#of-book");
    await page.click("#example");
    await page.click("#run");
    const report = page.frameLocator("#report");
    expect(await report.locator("h1").textContent()).toBe("Simulated book");
    expect(await report.locator(".parts div:has(.hedge) bdi").allTextContents()).toEqual(["Index fund"]);
    expect(await report.locator(".alert").count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    await drop(page, "mine.csv", "instrument,value\nBank,1000\n", "#holdings");
    await page.getByText("Now give the prices.").waitFor();

    await page.getByLabel("One instrument").check();
    await page.click("#simulated");
    await page.fill("[name=days]", "20");
    await page.click("#run");
    await report.getByText("These bars are simulated").first().waitFor();
    expect([await page.locator("#downloads a").count(), errors]).toEqual([3, []]);
  });

  it("runs the benchmark on the sample", async () => {
    const { page, errors } = await open(served.address);
    await page.click("#benchmark");
    await page.locator("#benchmark:enabled").waitFor({ timeout: 100_000 });
    expect(await page.locator("#timings td:last-child").allTextContents()).toEqual(
      new Array(9).fill(expect.stringMatching(/^[\d.]+×$/)),
    );
    expect(errors).toEqual([]);
  });
});
