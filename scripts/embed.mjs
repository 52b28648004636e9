import { writeFileSync } from "node:fs";
import { build } from "esbuild";

/**
 * A worker is sent the compiled kernel, so it needs no copy of the bytes.
 * @type {import("esbuild").Plugin}
 */
const WITHOUT_KERNEL = {
  name: "without-kernel",
  setup: (bundler) => bundler.onLoad({ filter: /\.bytes$/ }, () => ({ contents: "", loader: "text" })),
};

/**
 * Bundles a script or style sheet that runs elsewhere, and writes build/NAME.js, which exports its text.
 * @param {string} name
 * @param {string} entry
 * @returns {Promise<string>} the text
 */
export async function embed(name, entry) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    plugins: [WITHOUT_KERNEL],
    alias: { "@assemblyscript/loader": "./scripts/worker-loader.mjs" },
  });
  const [{ text }] = outputFiles;
  writeFileSync(`build/${name}.js`, `export default ${JSON.stringify(text)};\n`);
  writeFileSync(`build/${name}.d.ts`, "declare const text: string;\nexport default text;\n");
  return text;
}
