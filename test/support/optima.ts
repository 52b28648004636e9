import { runBlock } from "../../src/core/block.js";
import { blendOf } from "../../src/models/ensemble.js";
import { planRolls } from "../../src/rolling/plan.js";
import { rollSchedule } from "../../src/rolling/settings.js";

const runBlocks = (series, { model, ...options }) =>
  planRolls(series, [blendOf(model, series)], rollSchedule(series, options)).blocks.map((block) =>
    runBlock(block),
  );

/** The minimum that each window of a warm roll reached, for a model and options that make one fit a window. */
export const warmOptima = (series, options) =>
  runBlocks(series, options).flatMap(({ optima }) => [...optima]);

/** The passes over a window that a whole warm roll makes. */
export const warmPasses = (series, options) =>
  runBlocks(series, options).reduce((sum, { passes }) => sum + passes, 0);
