// Runs every `ts` and `sh` block of the docs, in a folder of sample files. A block marked `skip` needs
// something that a test cannot give it, such as a browser or a second machine. A block marked `text output`
// quotes what the block before it prints.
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
  symlinkSync(join(ROOT, "node_modules/vega-datasets"), join(folder, "node_modules/vega-datasets"));

  const runnable = examplesOf(page).filter(({ language }) => language === "ts" || language === "sh");
  for (const [index, { language, code, quotes }] of runnable.entries()) {
    it(`runs example ${index + 1} (${language})`, () => {
      const script = join(folder, `example-${index}.mjs`);
      if (language === "ts") writeFileSync(script, transformSync(code, { loader: "ts" }).code);
      const shell = `set -e; exec 2>&1; tailrisk() { "${process.execPath}" "${CLI}" "$@"; }\n${code}`;
      const [command, ...args] = language === "ts" ? [process.execPath, script] : ["bash", "-c", shell];
      const { status, stdout, stderr } = spawnSync(command, args, {
        cwd: folder,
        encoding: "utf8",
        maxBuffer: 2 ** 28,
      });
      expect(status, stderr + stdout.slice(-2000)).toBe(0);
      expectQuoted(quotes, stdout);
    });
  }
}

/** A page's blocks of code, each with the output that is quoted after it. */
export function examplesOf(page) {
  const examples = [];
  for (const [, language, code] of textOf(page).matchAll(/^```(.*?)\n(.*?)^```/gms)) {
    if (language === "text output") examples.at(-1).quotes.push(code);
    else examples.push({ language, code, quotes: [] });
  }
  return examples;
}

/** The quotes must be whole lines of the output, in its order. A line "…" stands for lines that are left out. */
export function expectQuoted(quotes, output) {
  let rest = `\n${output}`;
  for (const passage of quotes.flatMap((quote) => quote.split(/^…\n/m))) {
    expect(rest).toContain(`\n${passage}`);
    rest = rest.slice(rest.indexOf(`\n${passage}`) + passage.length);
  }
}
