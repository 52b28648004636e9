import { buildFilter, type FilterSpec } from "../../src/core/specs.js";
import { withProbes } from "./instance.js";

/** One pass: returns the objective at `point`, in the search's coordinates, and fills `gradient`. */
export type Evaluate = (point: ArrayLike<number>, gradient: Float64Array) => number;

/** Lends synchronous `work` a filter's objective on its first `days` days, and its number of coordinates. */
export function withObjective<T>(
  spec: FilterSpec,
  days: number,
  work: (evaluate: Evaluate, size: number) => T,
): T {
  return withProbes((space) => {
    const { kernel } = space;
    const objective = kernel.objectiveOf(buildFilter(space, spec, days + 1), days);
    if (!objective) throw new RangeError(`${spec.factory} has no objective on this window.`);
    const size = kernel.coordinateCountOf(objective);
    const [pointAt, gradientAt] = [space.allocate(size), space.allocate(size)];
    const probe = kernel.probeOver(pointAt, gradientAt);
    let memory = new Float64Array(kernel.memory.buffer);
    return work((point, gradient) => {
      if (point.length !== size) throw new RangeError(`The point needs ${size} coordinates.`);
      // Growing the memory empties the view.
      if (memory.length === 0) memory = new Float64Array(kernel.memory.buffer);
      for (let i = 0; i < size; i++) memory[(pointAt >>> 3) + i] = point[i];
      const value = kernel.evaluateObjective(objective, probe);
      for (let i = 0; i < size; i++) gradient[i] = memory[(gradientAt >>> 3) + i];
      return value;
    }, size);
  });
}

/** For a variance recursion at `point`: the log likelihood's derivative in each day's residual, and its gradient. */
export function residualSlopes(
  spec: FilterSpec,
  point: number[],
): { slopes: Float64Array; gradient: Float64Array } {
  return withProbes((space) => {
    const { kernel } = space;
    const days = spec.columns[0].length;
    const objective = kernel.objectiveOf(buildFilter(space, spec, days + 1), days);
    const gradient = space.allocate(point.length);
    const slopes = kernel.residualSlopesOf(objective, kernel.probeOver(space.put(point), gradient));
    return { slopes: space.take(slopes, days), gradient: space.take(gradient, point.length) };
  });
}
