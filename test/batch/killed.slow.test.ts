import { join } from "node:path";
import { expect, it } from "vitest";
import { scratchFolder, tailrisk } from "../support/cli.js";
import { finishedIn, launchTailrisk, treeOf, until, writeMarket } from "./market.js";

const cwd = scratchFolder();
const at = (name) => join(cwd, name);
const argsOf = (out) => ["batch", "market", "--out", out, "--models", "garch+evt,ewma+fhs", "--json"];

it("a batch that is run again ends with the same output after kill -9", async () => {
  writeMarket(at("market"), 24);
  tailrisk(argsOf("whole"), { cwd });
  const running = launchTailrisk(argsOf("killed"), { cwd });
  await until(() => finishedIn(at("killed")) >= 3);
  await running.kill();
  const done = finishedIn(at("killed"));
  expect(done).toBeLessThan(24);
  const { status, stdout } = tailrisk(argsOf("killed"), { cwd });
  expect([status, JSON.parse(stdout).reused]).toEqual([0, done]);
  expect(treeOf(at("killed"))).toEqual(treeOf(at("whole")));
});
