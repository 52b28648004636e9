import { Doubles, doubles } from "../doubles";
import { expPair, logPair } from "./exp-log";
import { both, mul, square } from "./lanes";
import { expTable, fillExps } from "./table-exp";
import { fillLogs, logTable } from "./table-log";

/** `base` must not be negative, nor 0 unless `exponent` is positive. `Math.pow` would add 3 kB to the bundle. */
export function power(base: f64, exponent: f64): f64 {
  return Math.exp(exponent * Math.log(base));
}

/** A base of 0 counts as 1e-100, unless the exponent is 1 or 2. */
export function powerPair(bases: v128, exponent: f64): v128 {
  if (exponent === 1) return bases;
  if (exponent === 2) return square(bases);
  return expPair(mul(both(exponent), logPair(f64x2.pmax(bases, both(1e-100)))));
}

/** Positive numbers and their powers, with the logs that a derivative in the exponent needs. */
export class Powers {
  bases: Doubles;
  logs: Doubles;
  values: Doubles;
  private logTable: Doubles = logTable();
  private expTable: Doubles = expTable();

  constructor(capacity: i32) {
    this.bases = doubles(capacity);
    this.logs = doubles(capacity);
    this.values = doubles(capacity);
  }

  raise(exponent: f64, count: i32, needsLogs: bool): void {
    const bases = this.bases;
    const logs = this.logs;
    const values = this.values;
    if (!needsLogs) {
      for (let i = 0; i < count; i += 2) {
        const base = bases.pair(i);
        values.setPair(i, inline.always(powerPair(base, exponent)));
      }
      return;
    }
    // Two short loops overlap their steps better than one long one.
    fillLogs(this.logTable, bases, count, logs);
    fillExps(this.expTable, logs, count, exponent, values);
  }
}
