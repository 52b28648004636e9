import { describe } from "vitest";
import { FILTER_NAMES, modelsOf } from "../../src/models/catalogue.js";
import { testInvariants } from "./invariants.js";

describe.each(FILTER_NAMES)("every model of %s", (filter) => testInvariants(filter, modelsOf(filter), 2));
