// A test file that uses any of these is imported by a *.slow.test.ts file, which test/layout/suites.test.ts checks.
import { it } from "vitest";

/** Whether `npm run test:slow` is running. */
export const IS_SLOW = import.meta.env.MODE === "slow";

/** Every case in the slow suite, and the first in the quick one. */
export const sweep = (cases) => (IS_SLOW ? cases : cases.slice(0, 1));

/** A test of the slow suite alone, which shares its set-up with the quick tests beside it. */
export function itSlow(title, test) {
  if (IS_SLOW) it(title, test);
}
