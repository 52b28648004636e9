import { Doubles, doubles } from "../../doubles";
import { Dates } from "../dates";
import { FilterInput } from "../filter";

export const YEAR_DAYS = 366;
/** The gap ratio needs this many days after a gap, and as many other days. */
const FEWEST_OF_A_KIND = 10;

@unmanaged
export class NigSettings {
  /** This factor turns returns into fractions. It is 0 when there is no seasonal term. */
  seasonalFactor: f64;
  adjustsGaps: f64;
  /** The kernel does not read it. Models share a fit if their settings are equal, so it keeps theirs apart. */
  slotMinutes: f64;
  seed: f64;
}

/** The slots' returns follow the day's in the input. */
export const FIRST_SLOT_COLUMN = 1;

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
  /** For each calendar day, this holds its place in the year. */
  private places: Doubles;
  /** For each calendar day of the window, this holds the sum of the earlier returns. */
  private sums: Doubles;
  private firstDate: i32 = 0;

  constructor(private input: FilterInput) {
    const settings = changetype<NigSettings>(input.settings);
    let first = Infinity;
    let last = -Infinity;
    for (let t = 0; settings.seasonalFactor && t < input.days - 1; t++) {
      first = Math.min(first, (input.dates as Dates).days[t]);
      last = Math.max(last, (input.dates as Dates).days[t]);
    }
    const span = last >= first ? i32(last - first) + 1 : 0;
    this.settings = settings;
    this.places = doubles(span);
    this.sums = doubles(span + 1);
    if (span > 0) this.firstDate = i32(first);
    for (let d = 0; d < span; d++) this.places[d] = placeInYear(i32(first) + d);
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

  divisorAhead(ahead: i32): f64 {
    return this.divisorOn(this.tomorrow + ahead);
  }

  seasonalAhead(ahead: i32): f64 {
    if (!this.settings.seasonalFactor) return 0;
    return this.season[placeInYear((this.input.dates as Dates).of(this.tomorrow + ahead))];
  }

  /**
   * The window's first day never counts as following a gap, because the date before it lies outside the
   * window.
   */
  private followsGap(day: i32): bool {
    const dates = this.input.dates;
    return dates !== null && day > this.start && dates.of(day) - dates.before(day) > 1;
  }

  private calendarDay(day: i32): i32 {
    return (this.input.dates as Dates).of(day) - this.firstDate;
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
