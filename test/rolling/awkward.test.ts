import { describe } from "vitest";
import { FILTER_NAMES, modelsOf } from "../../src/models/catalogue.js";
import { testAwkwardSeries } from "./awkward.js";

describe("awkward series", () =>
  testAwkwardSeries(
    FILTER_NAMES.map((filter) => modelsOf(filter)[0]),
    4,
    ["a flat stretch", "a suspension that lasts", "a peg that breaks"],
  ));
