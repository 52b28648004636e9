import type { History } from "../../series/health/history.js";

/** What one forecast rests on. */
export interface Basis {
  history: History;
  /** The rows that it reads, oldest first. */
  rows: readonly number[];
  /** The row that it is for, which may be the one after the series, and that day's date. */
  target: number;
  date: string;
  /** The date of a last day that was cut short. */
  unfinished?: string;
}
