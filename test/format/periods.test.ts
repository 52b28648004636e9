import { expect, test } from "vitest";
import { periodName, periods } from "../../src/format/periods.js";

test("a period is named after the series' spacing", () => {
  expect(["daily", "weekly", "monthly", "undated"].map(periodName)).toEqual(["day", "week", "month", "day"]);
  expect(periods(1000, "daily")).toBe("1,000 days");
  expect(periods(1, "monthly")).toBe("1 month");
});
