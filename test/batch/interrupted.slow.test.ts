import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, it } from "vitest";
import { CLI, scratchFolder, tailrisk } from "../support/cli.js";
import { finishedIn, launchTailrisk, treeOf, until, writeMarket } from "./market.js";

const cwd = scratchFolder();
const at = (name) => join(cwd, name);
const argsOf = (out) => ["batch", "market", "--out", out, "--models", "garch+evt,ewma+fhs", "--json"];

writeMarket(at("market"), 24);
tailrisk(argsOf("whole"), { cwd });

it("a batch that is run again ends with the same output after kill -9", async () => {
  const running = launchTailrisk(argsOf("killed"), { cwd });
  await until(() => finishedIn(at("killed")) >= 3);
  await running.kill();
  const done = finishedIn(at("killed"));
  expect(done).toBeLessThan(24);
  const { status, stdout } = tailrisk(argsOf("killed"), { cwd });
  expect([status, JSON.parse(stdout).reused]).toEqual([0, done]);
  expect(treeOf(at("killed"))).toEqual(treeOf(at("whole")));
});

it("a batch that is run again ends with the same output after a write that ran out of room", () => {
  const command = `ulimit -f 20; exec "$0" "$@"`;
  const { status, stderr } = spawnSync("bash", ["-c", command, process.execPath, CLI, ...argsOf("full")], {
    cwd,
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/^error: Cannot write .* run the command again/),
  ]);
  expect(tailrisk(argsOf("full"), { cwd }).status).toBe(0);
  expect(treeOf(at("full"))).toEqual(treeOf(at("whole")));
});
