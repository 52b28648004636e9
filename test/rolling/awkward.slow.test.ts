import { describe } from "vitest";
import { MODEL_NAMES } from "../../src/models/catalogue.js";
import { SPOILERS } from "../support/awkward.js";
import { testAwkwardSeries } from "./awkward.js";

describe("awkward series", () => testAwkwardSeries(MODEL_NAMES, 8, Object.keys(SPOILERS)));
