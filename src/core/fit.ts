import { FitHeader, GpdSummary, Outcome } from "./constants.js";
import { unpackFields } from "./fields.js";
import { buildFilter, buildTail, type FilterSpec, type TailSpec } from "./specs.js";
import { withWorkspace } from "./workspace.js";

/** NaN stands for what does not apply to the filter. */
interface FilterFit {
  converged: boolean;
  logLikelihood: number;
  objective: number;
  adjustedR2: number;
  parameters: Float64Array;
  errors: Float64Array;
  robustErrors: Float64Array;
  details: Float64Array;
  /** One per day, and one for the day after. */
  scales: Float64Array;
  residuals: Float64Array;
  /** Whether the parameters give usable scales. */
  usable: boolean;
}

export function fitFilter(spec: FilterSpec, days: number, parameterCount: number): FilterFit {
  return withWorkspace((space) => {
    const { kernel } = space;
    const filter = buildFilter(space, spec, days + 1);
    const converged = kernel.estimateFilter(filter, days) === 1;
    const usable = kernel.applyFilter(filter) < Outcome.failed;
    const scales = space.take(kernel.scalesOf(filter, days + 1), days + 1);
    const residuals = space.take(kernel.residualsOf(filter), kernel.residualCountOf(filter));
    const address = kernel.summarizeFilter(filter);
    const { detailCount, ...header } = unpackFields(FitHeader, space.view(address, FitHeader.length));
    const length = FitHeader.length + 3 * parameterCount + detailCount;
    const values = space.take(address, length).subarray(FitHeader.length);
    return {
      converged,
      usable,
      ...header,
      scales,
      residuals,
      parameters: values.subarray(0, parameterCount),
      errors: values.subarray(parameterCount, 2 * parameterCount),
      robustErrors: values.subarray(2 * parameterCount, 3 * parameterCount),
      details: values.subarray(3 * parameterCount),
    };
  });
}

interface ExtremeFit {
  excesses: number;
  threshold: number;
  shape: number;
  scale: number;
  logLikelihood: number;
  atBound: boolean;
}

export function fitExtremeTail(spec: TailSpec, returns: Float64Array): ExtremeFit {
  return withWorkspace((space) => {
    const tail = buildTail(space, spec, returns.length);
    const fitted = space.kernel.fitExtremeTail(tail, space.put(returns), returns.length);
    const summary = unpackFields(GpdSummary, space.view(fitted, GpdSummary.length));
    return { ...summary, atBound: summary.atBound === 1 };
  });
}
