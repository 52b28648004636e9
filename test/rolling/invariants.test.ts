import { describe } from "vitest";
import { FILTER_NAMES, modelsOf } from "../../src/models/catalogue.js";
import { testInvariants } from "./invariants.js";

// Each filter runs with one of its tails, in turn, and the cheap GARCH with all of them.
describe.each(FILTER_NAMES)("the models of %s", (filter) => {
  const models = modelsOf(filter);
  const chosen = models[FILTER_NAMES.indexOf(filter) % models.length];
  testInvariants(filter, filter === "garch" ? models : [chosen], 1);
});
