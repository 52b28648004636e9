import type { Block } from "../core/block.js";
import { MOST_ZERO_SHARE, TAILS } from "../models/tails.js";

/** Has `evt` take over from a law with a shape, on the windows that hold too many zero returns for it. */
export function withStandIn(block: Block): Block {
  const { filter, starts, lengths, refit } = block;
  const { law, factory, settings } = TAILS.evt;
  if (filter.law === law) return block;
  const zerosBefore = [0];
  for (const value of filter.columns[0])
    zerosBefore.push(zerosBefore[zerosBefore.length - 1] + Number(value === 0));
  const fits = Array.from({ length: Math.ceil(starts.length / refit) }, (_, fit) => {
    const [start, end] = [starts[fit * refit], starts[fit * refit] + lengths[fit * refit]];
    return zerosBefore[end] - zerosBefore[start] > MOST_ZERO_SHARE * (end - start);
  });
  if (!fits.includes(true)) return block;
  return {
    ...block,
    standIn: { law, fits, tails: block.tails.map((tail) => ({ ...tail, factory, settings: settings({}) })) },
  };
}
