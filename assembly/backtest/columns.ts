import { Doubles, doubles } from "../doubles";

/** Returns the number of days on which a value is above `factor` times its limit, and then those days. */
export function daysAbove(values: Doubles, limits: Doubles, factor: f64, days: i32): Doubles {
  const out = doubles(days + 1);
  let count = 0;
  for (let day = 0; day < days; day++) if (values[day] > factor * limits[day]) out[++count] = day;
  out[0] = count;
  return out;
}

/** It adds one day after another, as a plain loop elsewhere would. */
export function sumInOrder(values: Doubles, days: i32): f64 {
  let total = 0.0;
  for (let day = 0; day < days; day++) total += values[day];
  return total;
}

/** A day's number as an integer. Adding 2⁵² leaves it in the lowest bits, which spares a conversion's range checks. */
export function dayNumber(day: f64): i32 {
  return i32(reinterpret<u64>(day + 4_503_599_627_370_496));
}
