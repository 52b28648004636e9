import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../support/cli.js";

const files = readdirSync(join(ROOT, "test"), { recursive: true }).filter((file) =>
  file.endsWith(".test.ts"),
);
const isSlow = (file) => file.endsWith(".slow.test.ts");

const importsOf = (file) =>
  [...readFileSync(join(ROOT, "test", file), "utf8").matchAll(/(?:from|import) "(\.[^"]+)\.js";/g)].map(
    ([, target]) => join(dirname(file), `${target}.ts`),
  );

it("the slow suite runs every quick file that leaves tests to it", () => {
  const leaving = files.filter(
    (file) => !isSlow(file) && importsOf(file).includes(join("support", "suite.ts")),
  );
  const run = files.filter(isSlow).flatMap(importsOf);
  expect(leaving).toContain(join("read", "properties.test.ts"));
  expect(leaving.filter((file) => !run.includes(file))).toEqual([]);
});
