import { Doubles } from "../doubles";

/** The dates of a filter's days, as day numbers from 1970. A day counts from the input's first. */
export class Dates {
  /** The day after the window in hand. From it on, dates come from the forecast's own list. */
  private tomorrow: i32 = 0;
  private ahead: Doubles;

  /** `lists` has, for each forecast, the last trading day before it and then the `horizon` days that it spans. */
  constructor(
    public days: Doubles,
    /** For each day, the last one before it on which the market traded. */
    public daysBefore: Doubles,
    private lists: Doubles,
    private horizon: i32,
  ) {
    this.ahead = lists;
  }

  selectForecast(index: i32): void {
    this.ahead = this.lists.from(index * (this.horizon + 1));
  }

  endWindowAt(tomorrow: i32): void {
    this.tomorrow = tomorrow;
  }

  of(day: i32): i32 {
    return i32(day < this.tomorrow ? this.days[day] : this.ahead[day - this.tomorrow + 1]);
  }

  before(day: i32): i32 {
    return i32(day < this.tomorrow ? this.daysBefore[day] : this.ahead[day - this.tomorrow]);
  }
}
