import { spawnSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { BUILD } from "../../src/version.js";
import { CLI, ROOT, scratchFolder, tailrisk } from "../support/cli.js";
import { finishedIn, launchTailrisk, priceFile, priceRows, treeOf, until, writeMarket } from "./market.js";

const cwd = scratchFolder();
const at = (...parts) => join(cwd, ...parts);
const argsOf = (input, out, model = "ewma+fhs") => ["batch", input, "--out", out, "--models", model];
const node = (...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
const withScript = (script, args) => {
  writeFileSync(at("planted.cjs"), script);
  return node("-r", at("planted.cjs"), CLI, ...args);
};

writeMarket(at("market"), 3);

it("another build of the same version does every instrument again", () => {
  cpSync(join(ROOT, "dist"), at("other/dist"), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), at("other/node_modules"));
  writeFileSync(at("other/dist/cli.cjs"), readFileSync(CLI, "utf8").replace(BUILD, "0".repeat(16)));
  const reusedBy = (cli) => JSON.parse(node(cli, ...argsOf("market", "builds"), "--json").stdout).reused;
  expect([CLI, CLI, at("other/dist/cli.cjs")].map(reusedBy)).toEqual([0, 3, 0]);
});

it("an error page for a day leaves the earlier results, which count again when the data are back", () => {
  cpSync(at("market"), at("feed"), { recursive: true });
  const batch = () => tailrisk(argsOf("feed", "feed-out"), { cwd });
  batch();
  const before = treeOf(at("feed-out/instruments"));
  writeFileSync(at("feed/S1.csv"), "<html><body>502 Bad Gateway</body></html>");
  expect([batch().status, treeOf(at("feed-out/instruments"))]).toEqual([1, before]);
  expect(readFileSync(at("feed-out/summary.csv"), "utf8")).toMatch(/^S1,+.*HTML/m);
  writeFileSync(at("feed/S1.csv"), priceFile(2));
  expect(batch().stdout).toContain("3 done already, 0 with an error");
});

describe("a batch's lock", () => {
  writeMarket(at("large"), 200, 2000);

  it("keeps a second batch out", async () => {
    const first = launchTailrisk([...argsOf("large", "contested", "nig-dcs"), "--workers", "1"], { cwd });
    await until(() => finishedIn(at("contested")) >= 1);
    const second = launchTailrisk(argsOf("market", "contested"), { cwd });
    expect([await second.status, second.output]).toEqual([
      1,
      expect.stringMatching(/Another batch is running/),
    ]);
    await first.kill();
    expect(Object.values(treeOf(at("contested"))).join()).not.toContain("ewma");
  });

  it("is lost by a batch that was stopped for long, which then writes no summary", async () => {
    const sleeper = launchTailrisk([...argsOf("large", "slept", "garch+evt"), "--workers", "1"], { cwd });
    await until(() => finishedIn(at("slept")) >= 4);
    sleeper.kill("SIGSTOP");
    expect(await launchTailrisk(argsOf("market", "slept"), { cwd }).status).toBe(0);
    expect([await sleeper.kill("SIGCONT"), sleeper.output]).toEqual([
      1,
      expect.stringMatching(/lock on slept was lost/),
    ]);
    const { "summary.csv": summary, "instruments/S0/forecasts.csv": forecasts } = treeOf(at("slept"));
    expect(summary + forecasts).not.toContain("garch");
  });
});

describe("a file that another program holds", () => {
  const holding = (pattern, times) => `
    const files = require("node:fs/promises");
    let left = ${times};
    for (const name of ["rename", "rm"]) {
      const own = files[name];
      files[name] = (...args) => ${pattern}.test(args.join()) && left-- > 0 ? Promise.reject({ code: "EPERM" }) : own(...args);
    }`;

  it("is replaced once it is let go", () => {
    expect(withScript(holding(/forecasts\.csv/, 3), argsOf("market", "held")).status).toBe(0);
  });

  it("is named if it is not, and costs its instrument alone, which keeps its results", () => {
    const before = treeOf(at("held/instruments/S1"));
    const { stdout, stderr } = withScript(
      holding(/S1.forecasts\.csv/, 99),
      argsOf("market", "held", "pooled"),
    );
    expect([stdout, stderr]).toEqual([
      expect.stringContaining("1 with an error"),
      expect.stringMatching(/S1.forecasts\.csv.*Excel/),
    ]);
    expect(treeOf(at("held/instruments/S1"))).toEqual(before);
  });

  it("is named by a study too", () => {
    const { status, stderr } = withScript(holding(/forecasts\.csv/, 99), [
      "study",
      "market/S0.csv",
      "--models",
      "pooled",
      "--out",
      "study",
    ]);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/forecasts\.csv.*Excel/)]);
  });
});

describe.runIf(process.platform === "linux")("under a limit on address space", () => {
  const limited = (flags, args) =>
    spawnSync("bash", ["-c", 'ulimit -v 4000000; exec "$0" "$@"', process.execPath, ...flags, CLI, ...args], {
      cwd,
      encoding: "utf8",
    });

  it.each([
    [["forecast", "market/S0.csv"]],
    [["forecast", "market", "--all", "--workers", "1"]],
    [[...argsOf("market", "limited"), "--workers", "1"]],
  ])("%j names the cause, and its remedy works", (args) => {
    const { status, stderr } = limited([], args);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/ulimit -v.*--disable-wasm-trap-handler/)]);
    expect(limited(["--disable-wasm-trap-handler"], args).status).toBe(0);
  });
});

it("a long table of four times the size takes little more memory", () => {
  const peakOf = (instruments) => {
    const path = at(`${instruments}.csv`);
    writeFileSync(path, "symbol,date,close,comment\n");
    for (const row of priceRows(1, 1000))
      appendFileSync(
        path,
        Array.from({ length: instruments }, (_, i) => `S${i},${row},${"x".repeat(280)}\n`).join(""),
      );
    const report = `process.on("exit", () => require("node:worker_threads").isMainThread && console.error(process.resourceUsage().maxRSS))`;
    const { stdout, stderr } = withScript(report, [
      "forecast",
      path,
      "--all",
      "--json",
      "--workers",
      "1",
      "--levels",
      "0.99",
    ]);
    const risks = JSON.parse(stdout).map(({ valueAtRisk }) => valueAtRisk);
    expect([risks.length, new Set(risks).size, risks[0] > 0]).toEqual([instruments, 1, true]);
    return 1024 * Number(stderr.trim().split("\n").at(-1));
  };
  // The larger file has 270 MB more.
  expect(peakOf(1200) - peakOf(300)).toBeLessThan(70e6);
});
