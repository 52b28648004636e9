// Runs every `ts` and `sh` block of the docs, in a folder of sample files. A block marked `skip` needs
// something that a test cannot give it, such as a browser or a second machine.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { expect, it } from "vitest";
import { CLI, ROOT, scratchFolder } from "../support/cli.js";
import { sampleFiles } from "./sample-files.js";

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export const textOf = (page) => readFileSync(join(ROOT, page), "utf8");

const files = await sampleFiles();

export function testExamples(page) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules/tailrisk"));

  for (const [index, [, language, code]] of [
    ...textOf(page).matchAll(/^```(ts|sh)\n(.*?)^```/gms),
  ].entries()) {
    it(`runs example ${index + 1} (${language})`, () => {
      const script = join(folder, `example-${index}.mjs`);
      if (language === "ts") writeFileSync(script, transformSync(code, { loader: "ts" }).code);
      const shell = `set -e; tailrisk() { "${process.execPath}" "${CLI}" "$@"; }\n${code}`;
      const [command, ...args] = language === "ts" ? [process.execPath, script] : ["bash", "-c", shell];
      const { status, stderr } = spawnSync(command, args, {
        cwd: folder,
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      });
      expect(status, stderr).toBe(0);
    });
  }
}
