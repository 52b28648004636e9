import type { History } from "../../series/health/history.js";
import type { Moves } from "../../series/health/moves.js";
import type { WrongBar } from "../../series/health/odd-bars.js";
import type { Repeats } from "../../series/health/stale-prices.js";

/** What one forecast rests on. */
export interface Basis {
  history: History;
  /** The rows that it reads, oldest first. */
  rows: readonly number[];
  moves: Moves;
  repeats: Repeats;
  /** The bars of the last days that leap away from their neighbours. */
  leaps: WrongBar[];
  /** The row that it is for, which may be the one after the series, and that day's date. */
  target: number;
  date: string;
  /** The date of a last day that was cut short. */
  unfinished?: string;
}
