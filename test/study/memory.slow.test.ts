import { it } from "vitest";
import { expectFlatMemory } from "./memory.js";

it("ten thousand calls in a row leave memory flat", () => expectFlatMemory(10_000));
