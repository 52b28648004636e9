import { mean, scaled } from "../core/columns.js";
import { kernel } from "../core/instance.js";
import { longRunSum } from "../core/resample.js";
import { checkInteger, checkKeys } from "../errors/checks.js";
import { areEqual, checkLosses } from "./losses-by-name.js";
import type { Test } from "./tests.js";

/** Whether two models' mean losses differ, two-sided. The statistic is positive if the first loses more. */
export function dieboldMariano(
  first: ArrayLike<number>,
  second: ArrayLike<number>,
  options: { lags?: number } = {},
): Test {
  checkKeys(options, ["lags"], "dieboldMariano");
  const [a, b] = checkLosses([
    ["first", first],
    ["second", second],
  ]);
  const days = a.length;
  // Newey and West's (1994) rule of thumb.
  const lags = checkInteger(options.lags ?? Math.floor(4 * (days / 100) ** (2 / 9)), "lags", 0, days - 1);
  if (areEqual(a, b)) return { reason: "The two models have the same losses." };
  const differences = scaled(b, -1, a);
  const centre = mean(differences);
  const error = Math.sqrt(longRunSum(scaled(differences, 1, -centre), lags)) / days;
  if (!(error > 1e-12 * Math.abs(centre)))
    return { reason: "The losses differ by the same amount every day." };
  return { statistic: centre / error, pValue: 2 * kernel().normalCdf(-Math.abs(centre / error)) };
}
