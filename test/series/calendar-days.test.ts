import { expect, it } from "vitest";
import { isNumber } from "../../src/read/cells/numbers.js";
import { isStamp, parseStamp } from "../../src/read/cells/stamps.js";
import { DAY, dayOf, weekdayOf } from "../../src/series/calendar.js";

const two = (value) => String(value).padStart(2, "0");

it.each([1600, 1899, 1900, 1969, 1970, 2000, 2023, 2024, 2100])(
  "counts and checks the days of %i as Date does",
  (year) => {
    for (let month = 1; month <= 12; month++) {
      for (let day = 1; day <= 31; day++) {
        const text = `${year}-${two(month)}-${two(day)}`;
        const date = new Date(Date.UTC(year, month - 1, day));
        const exists = date.getUTCDate() === day;
        expect([
          dayOf(text),
          weekdayOf(dayOf(text)),
          parseStamp(text, "dmy"),
          isStamp(text),
          isNumber(text),
        ]).toEqual([
          date.getTime() / DAY,
          (date.getUTCDay() + 6) % 7,
          exists ? date.getTime() : NaN,
          exists,
          false,
        ]);
      }
    }
  },
);
