import { expect, it } from "vitest";
import { describeInChromium } from "../support/browser.js";
import { bundleForBrowser, studyInPages } from "./library.js";

describeInChromium("the library under other policies", (open) => {
  const { address, inNode, run } = studyInPages(open, bundleForBrowser().folder);

  it("gives Node's bits on Web Workers, with no special headers", async () => {
    const { text, errors, started } = await run("");
    expect(text).toBe(await inNode);
    expect([errors, started.length]).toEqual([[], 2]);
  });

  it("runs on a supplied worker and a precompiled module", async () => {
    const before = `tailrisk.configure({ createWorker: () => new Worker("worker.js"), module: await WebAssembly.compileStreaming(fetch("tailrisk.wasm")) })`;
    const { text, errors, started } = await run("own-workers.html", before);
    expect(text).toBe(await inNode);
    expect([errors, started]).toEqual([[], [1, 2].map(() => `${address()}worker.js`)]);
  });

  it("does without workers that the policy forbids, unless they were asked for", async () => {
    expect((await run("own-workers.html", "", "undefined")).text).toBe(await inNode);
    expect((await run("own-workers.html")).text).toMatch(/^WORKER_FAILED/);
  });

  it("names the policy that forbids WebAssembly", async () => {
    expect((await run("no-wasm.html", "await new Promise((resolve) => setTimeout(resolve))")).text).toMatch(
      /^UNSUPPORTED_ENGINE.*wasm-unsafe-eval/,
    );
  });

  it("says so on an engine that rejects the module's SIMD", async () => {
    const before = `WebAssembly.validate = () => false; WebAssembly.Module = function () { throw new WebAssembly.CompileError("simd"); }`;
    expect((await run("", before)).text).toMatch(/^UNSUPPORTED_ENGINE.*lacks WebAssembly with SIMD/);
  });
});
