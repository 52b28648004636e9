import { expect, it } from "vitest";
import { barsCsv, tailrisk } from "../support/cli.js";

it("ends rv-evt with the paper's rule on tomorrow's one-day ES", () => {
  const flags = "--preset rv-evt --days 40 --paths 200".split(" ");
  const { stdout } = tailrisk(["study", "-", ...flags], { input: barsCsv(400) });
  const rows = [
    ...stdout.split("The paper's position")[1].matchAll(/^(?:long|short) +\d+% +(\S+)% +(\S+)/gm),
  ];
  expect(rows).toHaveLength(4);
  // The ES is printed to two decimals.
  for (const [, es, contracts] of rows)
    expect(Math.abs(250_000 / 2512.8 / contracts - es)).toBeLessThan(0.006);
});
