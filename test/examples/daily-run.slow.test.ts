import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { forecast, readSeries } from "../../src/index.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { csvColumns } from "../support/shared.js";
import { PRICES, WITH_SPLIT } from "./prices.js";

describe("the example daily run", () => {
  const sound = scratchFolder({ "index.csv": PRICES });
  const troubled = scratchFolder({ "broken.csv": "nothing", "index.csv": PRICES, "split.csv": WITH_SPLIT });
  const scratch = scratchFolder();

  function run(prices, name) {
    const results = join(scratch, name);
    const { status, stderr } = spawnSync("sh", ["examples/daily-run.sh", prices, results], {
      cwd: ROOT,
      encoding: "utf8",
    });
    return { status, stderr, files: readdirSync(results).map((file) => join(results, file)) };
  }

  it("keeps the forecasts in a file named after the day", async () => {
    const { status, stderr, files } = run(sound, "first results");
    expect(status, stderr).toBe(0);
    expect(files).toEqual([expect.stringMatching(/\d{4}-\d\d-\d\d\.csv$/)]);
    const [{ valueAtRisk }] = forecast(await readSeries(PRICES), { levels: [0.99] });
    expect(csvColumns(files[0])).toMatchObject({
      instrument: ["index"],
      date: ["2020-04-20"],
      var: [String(valueAtRisk)],
    });
  });

  it("writes every row, and fails, when an instrument has an error or a warning", () => {
    const { status, files } = run(troubled, "troubled");
    expect(status).toBe(1);
    expect(readFileSync(files[0], "utf8").trim().split("\n").slice(1)).toEqual([
      expect.stringMatching(/^broken,.*BAD_FILE/),
      expect.stringMatching(/^index,pooled,.*,ok,/),
      expect.stringMatching(/^split,pooled,.*SUSPECT_DAY/),
    ]);
  });

  it("keeps the day's earlier rows when the folder has gone", () => {
    const { files } = run(sound, "again");
    const before = readFileSync(files[0], "utf8");
    const after = run(join(scratch, "missing"), "again");
    expect(after).toEqual({ status: 1, stderr: expect.stringContaining("missing"), files });
    expect(readFileSync(files[0], "utf8")).toBe(before);
  });
});
