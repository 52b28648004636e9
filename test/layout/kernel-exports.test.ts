import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import * as constants from "../../src/core/constants.js";
import { ROOT } from "../support/cli.js";

const source = readdirSync(join(ROOT, "src"), { recursive: true })
  .filter((file) => file.endsWith(".ts"))
  .map((file) => readFileSync(join(ROOT, "src", file), "utf8"))
  .join("\n")
  .replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*/gm, "");

const shipped = WebAssembly.Module.exports(
  new WebAssembly.Module(readFileSync(join(ROOT, "dist/tailrisk.wasm"))),
).map(({ name }) => name);

it("the shipped kernel exports only what src/ uses", () => {
  // An export is read from an instance, destructured from one, or named in quotes, as the catalogue does.
  const forms = ["(kernel(\\(\\))?|used|candidate\\?)\\.NAME\\b", "\\bNAME\\b.*\\} = kernel\\(\\)", '"NAME"'];
  const isUsed = (name) => forms.some((form) => new RegExp(form.replace("NAME", name)).test(source));
  expect(shipped).toContain("createGarch");
  expect(shipped.filter((name) => !isUsed(name))).toEqual([]);
});

it("the generated types declare exactly the shipped functions", () => {
  const declared = readFileSync(join(ROOT, "build/exports.d.ts"), "utf8").match(/(?<=^ {2})\w+/gm);
  expect([...declared, "memory"].sort()).toEqual(shipped.toSorted());
});

it("src/ uses every generated constant", () => {
  expect(Object.keys(constants).filter((name) => !new RegExp(`\\b${name}\\b`).test(source))).toEqual([]);
});
