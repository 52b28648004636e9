import { type Address, type Workspace, withWorkspace } from "./workspace.js";

const SUMS = ["rv", "rq", "bpv", "rsPlus", "rsMinus"] as const;
const JUMPS = ["ctbv", "cttq", "jumpZ", "jump", "continuous"] as const;

export type DailySums = Record<(typeof SUMS)[number], Float64Array>;
type DailyJumps = Record<(typeof JUMPS)[number], Float64Array>;

/** Doubles copied in at a time: few enough that the kernel finds them still in the cache. */
const CHUNK = 16_384;
const BYTES = Float64Array.BYTES_PER_ELEMENT;

/** ln(to / from), element by element, of positive prices. */
export function logRatios(to: Float64Array, from: Float64Array): Float64Array {
  return withWorkspace((space) => {
    const result = space.put(to);
    space.kernel.logRatios(result, space.put(from), to.length);
    return space.take(result, to.length);
  });
}

/** Day d holds the returns from `starts[d]` up to `starts[d + 1]`. `corrected` adds the noise correction. */
export function sumDays(returns: Float64Array, starts: Int32Array, corrected = false): DailySums {
  return withWorkspace((space) => {
    const days = starts.length - 1;
    let room = CHUNK;
    for (let day = 0; day < days; day++) room = Math.max(room, starts[day + 1] - starts[day]);
    const bounds = space.put(starts);
    const out = space.allocate(SUMS.length * days);
    const chunk = space.allocate(room);
    const view = space.view(chunk, room);
    for (let day = 0, end = 0; day < days; day = end) {
      while (end < days && starts[end + 1] - starts[day] <= room) end++;
      view.set(returns.subarray(starts[day], starts[end]));
      space.kernel.sumDays(
        chunk,
        bounds + day * BYTES,
        end - day,
        Number(corrected),
        out + day * BYTES,
        days,
      );
    }
    return takeRows(space, out, SUMS, days);
  });
}

/** The jump test of each day against its `rv`, with days laid out as for `sumDays`. */
export function testJumps(returns: Float64Array, starts: Int32Array, rv: Float64Array): DailyJumps {
  return withWorkspace((space) => {
    const out = space.allocate(JUMPS.length * rv.length);
    space.kernel.testJumps(space.put(returns), space.put(starts), rv.length, space.put(rv), out);
    return takeRows(space, out, JUMPS, rv.length);
  });
}

function takeRows<Name extends string>(
  space: Workspace,
  address: Address,
  names: readonly Name[],
  days: number,
): Record<Name, Float64Array> {
  const rows = names.map((name, row) => [name, space.take(address + row * days * BYTES, days)]);
  return Object.fromEntries(rows);
}
