import { it } from "vitest";
import { expectFlatMemory } from "./memory.js";

it("a thousand calls in a row leave memory flat", () => expectFlatMemory(1000));
