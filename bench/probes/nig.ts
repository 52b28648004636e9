import { buildFilter, type FilterSpec } from "../../src/core/specs.js";
import { withProbes } from "./instance.js";

export interface NigRun {
  logLikelihood: number;
  slotLogLikelihood: number;
  law: { mu: number; delta: number; alpha: number; beta: number };
  /** One pass over two points of the daily model (part 0) or a slot: both values, then both gradients. */
  evaluateTwo(part: number, a: ArrayLike<number>, b: ArrayLike<number>): Float64Array;
}

/** Lends synchronous `work` a NIG filter held at `point`: the daily model's coordinates, then each slot's. */
export function withNigAt<T>(spec: FilterSpec, point: number[], work: (run: NigRun) => T): T {
  return withProbes((space) => {
    const { kernel } = space;
    const days = spec.columns[0].length;
    const filter = buildFilter(space, spec, days + 1);
    const [out, points] = [space.allocate(26), space.allocate(24)];
    if (!kernel.runNigAt(filter, days, space.put(point), out)) throw new RangeError("The filter diverges.");
    const [logLikelihood, slotLogLikelihood, mu, delta, alpha, beta] = space.view(out, 6);
    const evaluateTwo: NigRun["evaluateTwo"] = (part, a, b) => {
      const size = a.length;
      space.view(points, size).set(a);
      space.view(points + 8 * size, size).set(b);
      const first = kernel.probeOver(points, out + 16);
      const second = kernel.probeOver(points + 8 * size, out + 16 + 8 * size);
      kernel.evaluateTwoPoints(kernel.nigPartOf(filter, part), first, second, out);
      return space.view(out, 2 + 2 * size).slice();
    };
    return work({ logLikelihood, slotLogLikelihood, law: { mu, delta, alpha, beta }, evaluateTwo });
  });
}
