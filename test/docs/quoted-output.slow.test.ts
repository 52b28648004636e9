import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT, tailrisk } from "../support/cli.js";
import { examplesOf, expectQuoted, textOf } from "./examples.js";

it("the README quotes what npm start prints", () => {
  const { start } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).scripts;
  const { quotes } = examplesOf("README.md").find(({ code }) => code.startsWith("npm start"));
  expect(quotes).toHaveLength(1);
  expectQuoted(quotes, tailrisk(start.split("cli.cjs ")[1].split(" "), { cwd: ROOT }).stdout);
});

it("the tutorial's prose gives only amounts and losses that its output has", () => {
  const page = "docs/tutorial.md";
  const figuresIn = (text) => text.match(/\d+\.\d\d%|\d+,\d{3}\b/g);
  const quoted = figuresIn(
    examplesOf(page)
      .flatMap(({ quotes }) => quotes)
      .join(""),
  );
  const said = figuresIn(textOf(page).replace(/^```.*?^```/gms, ""));
  expect(said.filter((figure) => !quoted.includes(figure))).toEqual([]);
});

it("a quote must match to its last digit, and in order", () => {
  const output = "VaR 5.44%\nmore\nES 7.31%\n";
  expectQuoted(["VaR 5.44%\n…\nES 7.31%\n"], output);
  for (const quote of ["VaR 5.45%\n", "VaR 5.4\n", "VaR 5.44%\nES 7.31%\n", "ES 7.31%\n…\nVaR 5.44%\n"])
    expect(() => expectQuoted([quote], output)).toThrow();
});
