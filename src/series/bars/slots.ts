import { logRatios } from "../../core/realized.js";
import type { Bars } from "../series.js";

/** The slots that hold a bar. Day d has those from `starts[d]` up to `starts[d + 1]`. */
export interface Slots {
  starts: Int32Array;
  /** Per slot: its place in the day, from 0; the bar after its last; its log return. */
  places: Int32Array;
  ends: Int32Array;
  returns: Float64Array;
}

/** Cuts each day into slots of `minutesOn(day)`. A day's first return starts at `firstPrices[day]`. With `shift`, slots end so many bars later, and the first is short. */
export function cutSlots(
  bars: Bars,
  minutesOn: (day: number) => number,
  firstPrices: Float64Array,
  shift = 0,
): Slots {
  const { clock, close } = bars;
  const days = firstPrices.length;
  const starts = new Int32Array(days + 1);
  const places = new Int32Array(clock.length);
  const ends = new Int32Array(clock.length);
  let count = 0;
  for (let day = 0; day < days; day++) {
    const minutes = minutesOn(day);
    const delay = shift * bars.barMinutes[day];
    for (let i = bars.starts[day], end = bars.starts[day + 1]; i < end; count++) {
      const slot = Math.ceil((Math.max(clock[i], 1) - delay) / minutes);
      while (i < end && clock[i] - delay <= slot * minutes) i++;
      places[count] = slot - 1;
      ends[count] = i;
    }
    starts[day + 1] = count;
  }
  const to = new Float64Array(count);
  for (let slot = 0; slot < count; slot++) to[slot] = close[ends[slot] - 1];
  const from = to.slice().copyWithin(1, 0);
  for (let day = 0; day < days; day++) from[starts[day]] = firstPrices[day];
  return {
    starts,
    places: places.subarray(0, count),
    ends: ends.subarray(0, count),
    returns: logRatios(to, from),
  };
}
