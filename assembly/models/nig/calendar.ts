import { Doubles, doubles } from "../../doubles";
import { FilterInput } from "../filter";

export const YEAR_DAYS = 366;
/** The gap ratio needs this many days after a gap, and as many other days. */
const FEWEST_OF_A_KIND = 10;

@unmanaged
export class NigSettings {
  /** This factor turns returns into fractions. It is 0 when there is no seasonal term. */
  seasonalFactor: f64;
  adjustsGaps: f64;
  slotMinutes: f64;
  seed: f64;
}

/** These columns of the input follow the returns. */
export enum NigColumn {
  DayNumber = 1,
  FollowsGap,
  FirstSlot,
}

/** The seasonal term and the gap ratio are both estimated from the window alone. */
export class Calendar {
  /** It holds the seasonal term q for each day of a leap year. */
  season: Doubles = doubles(YEAR_DAYS);
  gapRatio: f64 = 1;
  private start: i32 = 0;
  /** This is the index of the day after the window that was last filtered. */
  tomorrow: i32 = 0;
  private settings: NigSettings;
  private visits: Doubles = doubles(YEAR_DAYS);
  /** For each calendar day, these hold its place in the year and the sum of the window's earlier returns. */
  private places: Doubles;
  private sums: Doubles;

  constructor(private input: FilterInput) {
    const settings = changetype<NigSettings>(input.settings);
    const numbers = input.column(NigColumn.DayNumber);
    const span = settings.seasonalFactor ? i32(numbers[input.days - 2] - numbers[0]) + 1 : 0;
    this.settings = settings;
    this.places = doubles(span);
    this.sums = doubles(span + 1);
    for (let d = 0; d < span; d++) this.places[d] = placeInYear(i32(numbers[0]) + d);
  }

  estimate(start: i32, days: i32): void {
    this.start = start;
    if (this.settings.adjustsGaps) this.estimateGapRatio(start, days);
    if (this.settings.seasonalFactor) this.estimateSeason(start, days);
  }

  /** Returns the gap ratio for a day after a gap, and else 1. `day` counts from the input's first. */
  divisorOn(day: i32): f64 {
    return this.followsGap(day) ? this.gapRatio : 1;
  }

  seasonalOn(day: i32): f64 {
    return this.settings.seasonalFactor ? this.season[i32(this.places[this.calendarDay(day)])] : 0;
  }

  /** Holidays beyond tomorrow are unknown, so later days are taken to be the weekdays in turn. */
  divisorAhead(ahead: i32): f64 {
    if (ahead === 0) return this.divisorOn(this.tomorrow);
    return this.numberAhead(ahead) - this.numberAhead(ahead - 1) > 1 ? this.gapRatio : 1;
  }

  seasonalAhead(ahead: i32): f64 {
    return this.settings.seasonalFactor ? this.season[placeInYear(this.numberAhead(ahead))] : 0;
  }

  private numberAhead(ahead: i32): i32 {
    const number = i32(this.input.column(NigColumn.DayNumber)[this.tomorrow]);
    // Day 0, 1 January 1970, was a Thursday. A weekend day counts as its Friday.
    const sinceMonday = min((((number + 3) % 7) + 7) % 7, 4);
    return number + ahead + 2 * ((sinceMonday + ahead) / 5);
  }

  /**
   * The window's first day never counts as following a gap, because the date before it lies outside the
   * window.
   */
  private followsGap(day: i32): bool {
    return day > this.start && this.input.column(NigColumn.FollowsGap)[day] !== 0;
  }

  private calendarDay(day: i32): i32 {
    const numbers = this.input.column(NigColumn.DayNumber);
    return i32(numbers[day] - numbers[0]);
  }

  private estimateGapRatio(start: i32, days: i32): void {
    const ratio = this.deviationWhere(true, start, days) / this.deviationWhere(false, start, days);
    this.gapRatio = ratio > 0 && isFinite(ratio) ? ratio : 1;
  }

  private deviationWhere(followsGap: bool, start: i32, days: i32): f64 {
    const returns = this.input.column(0);
    let count = 0;
    let total = 0.0;
    let squares = 0.0;
    for (let t = start; t < start + days; t++) {
      if (this.followsGap(t) !== followsGap) continue;
      count++;
      total += returns[t];
      squares += returns[t] * returns[t];
    }
    return count < FEWEST_OF_A_KIND ? NaN : Math.sqrt((squares - (total * total) / count) / count);
  }

  /**
   * q is the mean, by day of the year, of returns less their centred yearly average. Closed days count as 0.
   */
  private estimateSeason(start: i32, days: i32): void {
    const returns = this.input.column(0);
    const from = this.calendarDay(start);
    const span = this.calendarDay(start + days - 1) - from + 1;
    const sums = this.sums;
    sums.fill(0, span + 1);
    for (let t = start; t < start + days; t++) sums[this.calendarDay(t) - from + 1] = returns[t];
    for (let d = 0; d < span; d++) sums[d + 1] += sums[d];
    this.season.fill(0, YEAR_DAYS);
    this.visits.fill(0, YEAR_DAYS);
    for (let d = 0; d < span; d++) {
      const low = max(d - YEAR_DAYS / 2, 0);
      const high = min(d + YEAR_DAYS / 2, span);
      const place = i32(this.places[from + d]);
      this.season[place] += sums[d + 1] - sums[d] - (sums[high] - sums[low]) / (high - low);
      this.visits[place] += 1;
    }
    for (let i = 0; i < YEAR_DAYS; i++)
      this.season[i] *= this.settings.seasonalFactor / Math.max(this.visits[i], 1);
  }
}

/**
 * Returns 0 for 1 January up to 365 for 31 December, with 59 kept for 29 February. `day` counts from 1970.
 */
function placeInYear(day: i32): i32 {
  // Years that begin in March end with their leap day, so whole cycles of them can be taken off.
  const inEra = (day + 719468) % 146097;
  const inCentury = inEra - min(inEra / 36524, 3) * 36524;
  const inCycle = inCentury % 1461;
  const sinceMarch = inCycle - min(inCycle / 365, 3) * 365;
  return (sinceMarch + 60) % YEAR_DAYS;
}
