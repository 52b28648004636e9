import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { describe, expect, it } from "vitest";
import { ROOT } from "../support/cli.js";

const page = readFileSync(join(ROOT, "docs/architecture.md"), "utf8");

/** The folders in the first column of the page's table for `top`, in order. */
function documentedOrder(top) {
  const [table] = page.slice(page.indexOf(`| \`${top}/\` |`)).split("\n\n");
  return table
    .split("\n")
    .slice(2)
    .flatMap((row) => [...row.split("|")[1].matchAll(/`(\w+)`/g)].map(([, name]) => name));
}

/** Each import of each file under `top`: its own folder, the specifier, and the folder that it names. */
function importsIn(top) {
  const files = readdirSync(join(ROOT, top), { recursive: true }).filter((file) => file.endsWith(".ts"));
  return files.flatMap((file) =>
    [...readFileSync(join(ROOT, top, file), "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map(
      ([, target]) => ({
        file,
        target,
        from: file.split(sep)[0],
        to: target.startsWith(".") ? join(dirname(file), target).split(sep)[0] : undefined,
      }),
    ),
  );
}

describe.each(["assembly", "src", "src/read"])("%s/", (top) => {
  const order = documentedOrder(top);

  it("has the folders that the architecture page lists", () => {
    const folders = readdirSync(join(ROOT, top), { withFileTypes: true }).filter((entry) =>
      entry.isDirectory(),
    );
    expect(folders.map(({ name }) => name).sort()).toEqual(order.toSorted());
  });

  it("imports one way, in that page's order", () => {
    const inFolders = importsIn(top).filter(({ file }) => file.includes(sep));
    expect(inFolders.filter(({ from, to }) => order.indexOf(to) > order.indexOf(from))).toEqual([]);
  });
});

it("only files, batch and cli import from Node", () => {
  const users = importsIn("src").filter(
    ({ target, file }) => target.startsWith("node:") && !file.endsWith("threads.ts"),
  );
  expect([...new Set(users.map(({ from }) => from))].sort()).toEqual(["batch", "cli", "files"]);
});

it.each(["assembly", "src"])("no files of %s/ import each other in a circle", (top) => {
  const stem = (path) => path.replace(/\.[jt]s$/, "");
  const targets = new Map();
  for (const { file, target } of importsIn(top).filter(({ to }) => to !== undefined))
    targets.set(stem(file), [...(targets.get(stem(file)) ?? []), stem(join(dirname(file), target))]);
  const visited = new Set();
  const circlesFrom = (file, path) => {
    if (path.includes(file)) return [[...path.slice(path.indexOf(file)), file].join(" → ")];
    if (visited.has(file)) return [];
    visited.add(file);
    return (targets.get(file) ?? []).flatMap((target) => circlesFrom(target, [...path, file]));
  };
  expect(targets.size).toBeGreaterThan(50);
  expect([...targets.keys()].flatMap((file) => circlesFrom(file, []))).toEqual([]);
});
