import { Doubles, doubles } from "../../doubles";
import { Dates } from "../dates";

/** The share of a day's variance that a weekend adds, and that each closed weekday adds. */
const WEEKEND_VARIANCE: f64 = 0.1;
const HOLIDAY_VARIANCE: f64 = 0.5;
const MOST_HOLIDAYS = 10;

/** g for a day that follows a weekend and no holiday. An ordinary day has 1. */
export function weekendGap(): f64 {
  return Math.sqrt(1 + WEEKEND_VARIANCE);
}

/** The factor g by which the closed days before a day raise its scale. Without dates it is 1. */
export class Gaps {
  /** For each day of the window in hand, and the day after it. */
  window: Doubles;
  private all: Doubles;

  constructor(
    capacity: i32,
    private dates: Dates | null,
  ) {
    const all = doubles(capacity);
    for (let t = 0; t < capacity - 1; t++)
      all[t] = dates ? gapBetween(i32(dates.daysBefore[t]), i32(dates.days[t])) : 1;
    this.all = all;
    this.window = doubles(capacity);
  }

  /** The day before the window is not part of it, so its first day follows no gap. */
  moveTo(start: i32, days: i32): void {
    memory.copy(changetype<usize>(this.window), changetype<usize>(this.all.from(start)), usize(days) << 3);
    this.window[0] = 1;
    this.window[days] = this.on(start + days);
  }

  /** `day` counts from the input's first, and may lie beyond the window. */
  on(day: i32): f64 {
    const dates = this.dates;
    return dates ? gapBetween(dates.before(day), dates.of(day)) : 1;
  }
}

function gapBetween(before: i32, date: i32): f64 {
  let holidays = 0;
  let hasWeekend = false;
  for (let day = before + 1; day < date && holidays < MOST_HOLIDAYS; day++) {
    // Day 0, 1 January 1970, was a Thursday.
    const sinceMonday = (((day + 3) % 7) + 7) % 7;
    if (sinceMonday < 5) holidays++;
    else hasWeekend = true;
  }
  return Math.sqrt(1 + WEEKEND_VARIANCE * f64(hasWeekend) + HOLIDAY_VARIANCE * holidays);
}
