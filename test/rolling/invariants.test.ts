import { describe } from "vitest";
import { FILTER_NAMES, modelsOf } from "../../src/models/catalogue.js";
import { testInvariants } from "./invariants.js";

describe.each(FILTER_NAMES)("the models of %s", (filter) => {
  // The NIG filters take most of the time, so their other tails wait for the slow suite.
  const models = filter.startsWith("nig") ? modelsOf(filter).slice(0, 1) : modelsOf(filter);
  testInvariants(filter, models, 1);
});
