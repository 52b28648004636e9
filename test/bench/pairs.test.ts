import { it } from "vitest";
import { flat } from "../../bench/agreement.js";
import { kernelPairs } from "../../bench/pairs.js";
import { expectClose } from "../support/expect.js";

it("times the pooled filter beside a twin that gives the same answer", () => {
  const { kernel, twin } = kernelPairs(new Float64Array())
    .find(({ loop }) => loop === "pooled")
    .prepare();
  expectClose(flat(kernel()), flat(twin()), 1e-9);
});
