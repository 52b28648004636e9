// Loops over a sample's days. In JavaScript, each thread would spend longer compiling them than running them.
import { type Address, type Workspace, withWorkspace } from "./workspace.js";

/** A number stands for itself on every day. */
type Column = Float64Array | number;

function put(space: Workspace, column: Column, days: number): Address {
  if (typeof column !== "number") return space.put(column);
  const address = space.allocate(days);
  space.view(address, days).fill(column);
  return address;
}

/** The days on which a value is above `factor` times its limit. */
export function daysAbove(values: Column, limits: Column, factor = 1): number[] {
  const { length } = (typeof values === "number" ? limits : values) as Float64Array;
  return withWorkspace((space) => {
    const out = space.kernel.daysAbove(
      put(space, values, length),
      put(space, limits, length),
      factor,
      length,
    );
    return [...space.view(out, 1 + space.view(out, 1)[0])].slice(1);
  });
}

/** Each day's factor × value + addend. The default leaves the sign of a zero alone. */
export function scaled(values: Float64Array, factor: number, addends: Column = -0): Float64Array {
  return withWorkspace((space) => {
    const out = put(space, addends, values.length);
    space.kernel.addMultiple(space.put(values), values.length, factor, out);
    return space.take(out, values.length);
  });
}

export function mean(values: Float64Array): number {
  return withWorkspace((space) => space.kernel.sumInOrder(space.put(values), values.length)) / values.length;
}
