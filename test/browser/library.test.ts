import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import * as tailrisk from "../../src/index.js";
import { describeInChromium } from "../support/browser.js";
import { ROOT } from "../support/cli.js";
import { expectError } from "../support/expect.js";
import { bundleForBrowser, studyInPages } from "./library.js";

const { folder, metafile } = bundleForBrowser();

describe("the root entry, bundled for a browser", () => {
  it("imports nothing from outside", () => {
    const outputs = Object.entries(metafile.outputs);
    expect(outputs.flatMap(([, { imports }]) => imports.filter(({ external }) => external))).toEqual([]);
  });
});

describe("configure", () => {
  it("takes this version's compiled kernel, and no other module", async () => {
    const series = tailrisk.seriesFromBars(tailrisk.simulateBars({ days: 300 }));
    const expected = tailrisk.forecast(series);
    tailrisk.configure({ module: new WebAssembly.Module(readFileSync(join(ROOT, "dist/tailrisk.wasm"))) });
    const empty = new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0));
    for (const module of [empty, {}])
      await expectError(() => tailrisk.configure({ module }), "BAD_OPTION", /tailrisk\.wasm/);
    expect(tailrisk.forecast(series)).toEqual(expected);
  });
});

describeInChromium("the library in a browser", (open) => {
  const { inNode, run } = studyInPages(open, folder);

  it("gives Node's bits on Web Workers, under a strict policy", async () => {
    const { text, errors, started } = await run("strict.html");
    expect(text).toBe(await inNode);
    expect([errors, started.length]).toEqual([[], 2]);
  });
});
