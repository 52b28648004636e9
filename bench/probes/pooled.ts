import { FitHeader } from "../../src/core/constants.js";
import { buildFilter, type FilterSpec } from "../../src/core/specs.js";
import type { PooledPass } from "../twins/pooled.js";
import { withProbes } from "./instance.js";

/** Estimates and applies the pooled filter on its whole window, `repeats` times. */
export function pooledPasses(spec: FilterSpec, repeats: number): PooledPass {
  return withProbes((space) => {
    const { kernel } = space;
    const days = spec.columns[0].length;
    const filter = buildFilter(space, spec, days + 1);
    for (let i = 0; i < repeats; i++) {
      kernel.estimateFilter(filter, days);
      kernel.applyFilter(filter);
    }
    const summary = space.take(kernel.summarizeFilter(filter), FitHeader.length + 2);
    return {
      leverage: summary[FitHeader.length],
      weekendFactor: summary[FitHeader.length + 1],
      volatility: space.take(kernel.scalesOf(filter, days + 1), days + 1)[days],
      residuals: space.take(kernel.residualsOf(filter), days),
    };
  });
}
