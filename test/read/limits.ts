import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { CLI, scratchFolder } from "../support/cli.js";

export const MIB = 2 ** 20;

/** Each case is a title, a file in `folder`, and the message that it must get. */
export function testRefusals(folder, cases) {
  const peak = scratchFolder({
    "peak.cjs": 'process.on("exit", () => console.log(process.resourceUsage().maxRSS));',
  });
  describe("with a heap of 64 MiB, and under 400 MiB in all, the command refuses", () => {
    it.each(cases)("%s", { timeout: 60_000 }, (_, name, message) => {
      const node = ["--max-old-space-size=64", "--require", `${peak}/peak.cjs`];
      const { status, stdout, stderr } = spawnSync(process.execPath, [...node, CLI, "describe", name], {
        cwd: folder,
        encoding: "utf8",
      });
      expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
      expect(Number(stdout) * 1024).toBeLessThan(400 * MIB);
    });
  });
}
