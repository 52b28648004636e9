import { Doubles, doubles } from "../../doubles";
import { sum } from "../../math/sums";
import { FilterInput } from "../filter";

/** The monthly mean looks back this many days, so a window loses as many rows. */
export const LAGS = 22;

/** A level fit under this share of the recent average is replaced by that average. */
export const LOWEST_SHARE: f64 = 0.25;

enum Transform {
  Level,
  Log,
  LogJump,
  RootTimesRv,
}

@unmanaged
export class HarSettings {
  inLogs: f64;
  zeroMean: f64;
  /** The link is 0 for simple, 1 for linear and 2 for corrected. */
  link: f64;
  /** The factor in ln(1 + 10⁴ jump) is 10⁴ for measures in fractions, and 1 for percent. */
  jumpFactor: f64;
  termCount: f64;

  term(index: i32): Term {
    return changetype<Term>(changetype<usize>(this) + offsetof<HarSettings>() + index * offsetof<Term>());
  }
}

/** A regressor is the mean of an input column over the last `span` days, transformed. */
@unmanaged
class Term {
  column: f64;
  span: f64;
  transform: f64;
}

/**
 * The design holds the regression's columns for a whole block of windows: a constant, the terms and the
 * target. Row t explains day t from the days before it. In logs, a row that follows a month without variance
 * is all zero.
 */
export class HarDesign {
  columns: Doubles;
  size: i32;
  days: i32;
  inLogs: bool;
  /** The average (rv d + rv w + rv m)/3 before each day stands in for a level fit that is too low. */
  fallback: Doubles;
  private rv: Doubles;

  constructor(
    private input: FilterInput,
    private settings: HarSettings,
    /** The target is the mean rv of so many days, from day t on. */
    private horizon: i32,
  ) {
    this.days = input.days;
    this.inLogs = settings.inLogs !== 0;
    this.size = i32(settings.termCount) + 1;
    this.columns = doubles((i32(settings.termCount) + 2) * input.days);
    this.fallback = doubles(input.days);
    this.rv = input.column(1);
    for (let t = LAGS; t < input.days; t++) this.fillRow(t);
  }

  private fillRow(t: i32): void {
    const days = this.days;
    const inLogs = this.inLogs;
    const monthly = meanBefore(this.rv, t, LAGS);
    this.fallback[t] = (this.rv[t - 1] + meanBefore(this.rv, t, 5) + monthly) / 3;
    if (inLogs && !(monthly > 0)) return;
    this.columns[t] = 1;
    for (let i = 1; i < this.size; i++) {
      this.columns[i * days + t] = this.regressor(this.settings.term(i - 1), t, monthly);
    }
    const end = t + this.horizon;
    if (end > days) return;
    const ownMonthly = meanBefore(this.rv, end, LAGS);
    const target = meanBefore(this.rv, end, this.horizon);
    this.columns[this.size * days + t] = inLogs
      ? flooredLog(target, ownMonthly > 0 ? ownMonthly : monthly)
      : target;
  }

  private regressor(term: Term, t: i32, monthly: f64): f64 {
    const mean = meanBefore(this.input.column(i32(term.column)), t, i32(term.span));
    switch (i32(term.transform)) {
      case Transform.Log:
        return flooredLog(mean, monthly);
      case Transform.LogJump:
        return Math.log1p(this.settings.jumpFactor * mean);
      case Transform.RootTimesRv:
        return Math.sqrt(mean) * meanBefore(this.rv, t, i32(term.span));
      default:
        return mean;
    }
  }
}

function meanBefore(values: Doubles, day: i32, span: i32): f64 {
  return sum(values.from(day - span), span) / span;
}

function flooredLog(value: f64, monthlyVariance: f64): f64 {
  return Math.log(Math.max(value, 0.001 * monthlyVariance));
}
