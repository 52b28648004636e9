import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { fit, forecast, readSeries } from "../../src/index.js";
import { MODEL_NAMES } from "../../src/models/catalogue.js";
import { barsCsv, CLI, ROOT, scratchFolder, tailrisk } from "../support/cli.js";
import { realSeries } from "../support/data.js";
import { SP500_PATH } from "../support/shared.js";
import { itSlow, sweep } from "../support/suite.js";

const bars = barsCsv(400);
const cwd = scratchFolder({ "bars.csv": bars, "flat.csv": `return\n${"0\n".repeat(500)}`, "empty.csv": "" });
const widest = (text) => Math.max(...text.split("\n").map((line) => line.length));

describe("the command", () => {
  it("forecasts as the library does, from a file or standard input", async () => {
    const flags = [
      "--model",
      "garch+evt",
      "--levels",
      "97.5%,0.99",
      "--sides",
      "long,short",
      "--tail-fraction",
      "0.05",
      "--json",
    ];
    const expected = forecast(await realSeries(), {
      model: { name: "garch+evt", tailFraction: 0.05 },
      sides: ["long", "short"],
    });
    const fromFile = tailrisk(["forecast", SP500_PATH, ...flags]);
    expect(JSON.parse(fromFile.stdout)).toEqual(expected);
    expect(fromFile.stderr).toMatch(/^note: Read 5,105 rows/);
    expect(tailrisk(["forecast", "-", ...flags], { input: readFileSync(SP500_PATH) })).toEqual(fromFile);
  });

  it("fits as the library does", async () => {
    const expected = fit(await readSeries(bars), { model: "harq+evt" });
    const args = ["fit", "bars.csv", "--model", "harq+evt"];
    expect(JSON.parse(tailrisk([...args, "--json"], { cwd }).stdout)).toEqual(
      JSON.parse(JSON.stringify(expected)),
    );
    expect(tailrisk(args, { cwd }).stdout).toMatch(/adjusted R².*rqDaily.*GPD of the long side/s);
  });

  it("prints measures that read back as the same series", async () => {
    const { stdout, stderr } = tailrisk(["measures", "bars.csv"], { cwd });
    const [original, again] = await Promise.all([readSeries(bars), readSeries(stdout)]);
    expect(stderr).toMatch(/15-minute bars stamped 09:45-13:30/);
    expect([again.dates, again.returns, again.measures.rv]).toEqual([
      original.dates,
      original.returns,
      original.measures.rv,
    ]);
  });

  it("studies the models that suit bars, within 100 columns", () => {
    const { status, stdout } = tailrisk(["study", "bars.csv", "--window", "300"], { cwd });
    expect(status).toBe(0);
    expect(stdout).toMatch(/harq\+evt .* \??\d+\.\d\d% +\??\d+\.\d\d%/);
    expect(widest(stdout)).toBeLessThanOrEqual(100);
  });

  it("lists the whole catalogue", () => {
    expect(JSON.parse(tailrisk(["models", "--json"]).stdout).map(({ name }) => name)).toEqual([
      "ensemble",
      ...MODEL_NAMES,
    ]);
    expect(widest(tailrisk(["models"]).stdout)).toBeLessThanOrEqual(100);
  });

  it("has the package's version", () => {
    expect(tailrisk(["--version"]).stdout.trim()).toBe(
      JSON.parse(readFileSync(`${ROOT}package.json`, "utf8")).version,
    );
  });

  itSlow("ends quietly when its reader does", () => {
    const { stderr } = spawnSync(
      "sh",
      ["-c", `"${process.execPath}" "${CLI}" measures bars.csv | head -c 1`],
      { cwd, encoding: "utf8" },
    );
    expect(stderr).not.toMatch(/error|EPIPE/i);
  });

  it.each(
    sweep([
      [["study", "absent.csv"], 1, /no such file/],
      [["study", "."], 1, /folder/],
      [["study", "empty.csv"], 1, /empty/],
      [["forecast", "flat.csv"], 1, /no variation/],
      [["study", "bars.csv", "--window", "900"], 1, /901 returns/],
      [["forecast", SP500_PATH, "--model", "har+evt"], 1, /intraday bars/],
      [["study", "bars.csv", "--levels", "99"], 2, /0\.99/],
      [["study", "bars.csv", "--models", "grach+evt"], 2, /garch\+evt/],
      [["study", "bars.csv", "--windw", "5"], 2, /--window/],
      [["study", "bars.csv", "--window", "many"], 2, /number/],
      [["forecast", "bars.csv", "--model", "garch+t", "--link", "linear"], 2, /no effect/],
      [["stduy"], 2, /study/],
    ]),
  )("%j exits with %d, a cause and no stack", (args, expected, message) => {
    const { status, stdout, stderr } = tailrisk(args, { cwd });
    expect([status, stdout]).toEqual([expected, ""]);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at |fault in tailrisk/m);
  });
});
