// Faults that only a day's own bars show.
import { median } from "../median.js";
import type { Bars } from "../series.js";
import { USUAL_DAYS } from "./closed-days.js";
import { isUndone } from "./history.js";

/** A wrong price within a day weighs on a forecast for about so many days. */
const LAST_DAYS = 10;
/** A wrong bar makes over this share of its day's squared steps, and is so many median steps from its neighbours. */
const LEAST_SHARE = 0.6;
const LEAST_SIZE = 10;

export interface WrongBar {
  row: number;
  /** Its stamp, in minutes since 1970. */
  minute: number;
  /** Whether it is the day's close, which the daily returns rest on. */
  isClose: boolean;
  /** In median steps of the last days' bars. */
  size: number;
}

/** The bars of a window's last days that leap away and come straight back. The very last bar need only leap. */
export function wrongBars({ starts, minutes, close }: Bars, window: readonly number[]): WrongBar[] {
  const rows = window.slice(-LAST_DAYS);
  const end = starts[rows[rows.length - 1] + 1];
  const stepTo = (bar: number): number => (2 * (close[bar] - close[bar - 1])) / (close[bar] + close[bar - 1]);
  let usual: number | undefined;
  const usualStep = (): number => {
    const sizes: number[] = [];
    for (const row of rows)
      for (let bar = starts[row] + 1; bar < starts[row + 1]; bar++)
        if (close[bar] !== close[bar - 1]) sizes.push(Math.abs(stepTo(bar)));
    return median(sizes);
  };
  return rows.flatMap((row) => {
    const last = starts[row + 1] - 1;
    let [squares, leap, at] = [0, 0, last];
    // A day's first step is the night's, which is often large.
    for (let bar = starts[row] + 1; bar <= last; bar++) {
      const step = stepTo(bar);
      squares += step * step;
      if (Math.abs(step) <= leap || !(bar + 1 === end || isUndone(step, stepTo(bar + 1)))) continue;
      leap = Math.abs(step);
      at = bar;
    }
    const isClose = at === last;
    if (!((isClose ? 1 : 2) * leap * leap > LEAST_SHARE * squares)) return [];
    usual ??= usualStep();
    return leap > LEAST_SIZE * usual ? { row, minute: minutes[at], isClose, size: leap / usual } : [];
  });
}

/** A price has stopped if it is still for this share of the day, and so many times as long as on any recent day but two. */
const LEAST_STILL_SHARE = 0.25;
const LEAST_STILL_RATIO = 2;
const FEWEST_STILL_BARS = 3;

/** The stamp from which the price of a window's last day stands still until its close, if that is unusually early. */
export function stoppedAt(
  { starts, minutes, clock, close }: Bars,
  window: readonly number[],
): number | undefined {
  const lastMove = (row: number): number => {
    let bar = starts[row + 1] - 1;
    while (bar > starts[row] && close[bar] === close[bar - 1]) bar--;
    return bar;
  };
  const stillShare = (row: number): number => 1 - clock[lastMove(row)] / clock[starts[row + 1] - 1];
  const last = window[window.length - 1];
  const share = stillShare(last);
  if (!(share >= LEAST_STILL_SHARE) || starts[last + 1] - 1 - lastMove(last) < FEWEST_STILL_BARS)
    return undefined;
  const alike = window
    .slice(-USUAL_DAYS - 1, -1)
    .filter((row) => LEAST_STILL_RATIO * stillShare(row) > share);
  return alike.length <= 2 ? minutes[lastMove(last)] : undefined;
}
