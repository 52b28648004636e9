import { instantiateSync as byLoader } from "@assemblyscript/loader";
import { expect, it } from "vitest";
import { instantiateSync } from "../../scripts/worker-loader.mjs";
import { kernelModule } from "../../src/core/module.js";

it("a worker's kernel aborts with the words that the loader gives", () => {
  const [own, loaders] = [instantiateSync, byLoader].map((instantiate) => {
    try {
      return instantiate(kernelModule(), {}).instance.exports.allocateDoubles(2 ** 28);
    } catch (error) {
      return error.message;
    }
  });
  expect(own).toMatch(/^abort: \w+/);
  expect(loaders.split(" at ")[0]).toBe(own);
});
