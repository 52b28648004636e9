import { withProbes } from "./instance.js";

export interface ProfileRequest {
  /** In standard deviations. */
  losses: Float64Array;
  /** A value of the kernel's `Form`. */
  form: number;
  probability: number;
  /** Values of −ln(1 − β₂). */
  memories: ArrayLike<number>;
}

/** At each memory: the least objective over the other parameters, and its slope in the memory. */
export interface Profile {
  values: Float64Array;
  slopes: Float64Array;
}

/** CAViaR's hot loop on its own, for tests and benchmarks. */
export function caviarProfile({ losses, form, probability, memories }: ProfileRequest): Profile {
  return withProbes((space) => {
    const count = memories.length;
    const values = space.allocate(count);
    const slopes = space.allocate(count);
    space.kernel.traceCaviarProfile(
      space.put(losses),
      losses.length,
      form,
      probability,
      space.put(memories),
      count,
      values,
      slopes,
    );
    return { values: space.take(values, count), slopes: space.take(slopes, count) };
  });
}
