// Installs the package outside the checkout, as users do, and uses it from there.
import { execFileSync } from "node:child_process";
import { copyFileSync, cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { forecast, seriesFromBars, simulateBars } from "../../src/index.js";
import { describeInChromium, serveFolder } from "../support/browser.js";
import { ROOT, scratchFolder } from "../support/cli.js";
import { SP500_PATH } from "../support/shared.js";

const MINUTES = 60_000;
const tool = (name) => join(ROOT, "node_modules/.bin", name);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe", maxBuffer: 2 ** 28 });
const riskOf = (options) => forecast(seriesFromBars(simulateBars()), options)[0].valueAtRisk;

function tarball() {
  const folder = scratchFolder();
  return () => {
    run(ROOT, "npm", "pack", "--pack-destination", folder);
    return join(folder, readdirSync(folder)[0]);
  };
}

/** A repository of the working tree as it stands. */
function gitUrl() {
  const folder = scratchFolder();
  return () => {
    const files = run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split(
      "\0",
    );
    for (const file of files)
      if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
    run(folder, "git", "init", "-q");
    run(folder, "git", "add", "-A");
    run(
      folder,
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.org",
      "commit",
      "-qm",
      "Snapshot",
    );
    return `git+file://${folder}`;
  };
}

it("publint finds nothing", () => {
  expect(run(ROOT, tool("publint"), "--strict")).toMatch(/All good/);
});

describe.each([
  ["npm pack", tarball()],
  ["a git URL", gitUrl()],
])("installed from %s", (_, source) => {
  const app = scratchFolder();
  cpSync(join(ROOT, "test/package/app"), app, { recursive: true });
  beforeAll(() => run(app, "npm", "install", source()), 10 * MINUTES);

  it("the command runs a study with workers, and writes its report", () => {
    copyFileSync(SP500_PATH, join(app, "prices.csv"));
    const printed = run(
      app,
      "npx",
      "--no",
      "tailrisk",
      "study",
      "prices.csv",
      "--days",
      "1500",
      "--workers",
      "2",
      "--out",
      "results",
    );
    expect(printed).toMatch(/ensemble/);
    expect(readdirSync(join(app, "results")).sort()).toEqual(["forecasts.csv", "report.html", "study.json"]);
  });

  it("a strict program compiles without DOM types, as a module and as CommonJS, and runs", () => {
    copyFileSync(join(app, "program.mts"), join(app, "program.cts"));
    run(app, tool("tsc"), "-p", ".", "--typeRoots", join(ROOT, "node_modules/@types"));
    for (const file of ["program.mjs", "program.cjs"]) {
      expect(JSON.parse(run(app, process.execPath, file))).toEqual({
        valueAtRisk: riskOf({ model: "ensemble" }),
        isReport: true,
        isOurError: true,
      });
    }
  });

  it("importing it compiles nothing and leaves no global", () => {
    const script = `
      const before = Object.getOwnPropertyNames(globalThis).join();
      WebAssembly.Module = WebAssembly.Instance = undefined;
      await import("tailrisk");
      await import("tailrisk/report");
      console.log(before === Object.getOwnPropertyNames(globalThis).join());`;
    expect(run(app, process.execPath, "--input-type=module", "-e", script).trim()).toBe("true");
  });

  describeInChromium("a Vite app", (open) => {
    const address = serveFolder(join(app, "dist"));

    it("builds and runs a study on workers", async () => {
      run(app, tool("vite"), "build");
      const { page, errors } = await open(address());
      const expected = riskOf({ model: "ensemble", window: 1000 });
      expect(await page.locator("output:not(:empty)").textContent()).toBe(`${expected} ${expected} true`);
      expect(errors).toEqual([]);
    });
  });
});
