import { describe, it } from "vitest";
import { readSeries } from "../../src/read/read-series.js";
import { expectError } from "../support/expect.js";

/** A title, the header and a row that is dropped come first, so the rows given start on line 4. */
const fileOf = (header, rows) =>
  ["Prices", header, header.replace(/\w+/g, "NA").replace("NA", "2020-01-20"), ...rows].join("\n");

describe("a value that no series can hold is refused by its line, with the newest row first", () => {
  it.each([
    [
      "a daily close",
      "date,close",
      ["2020-01-15,10", "2020-01-14,-1", "2020-01-13,11"],
      /^Line 5 has a close of -1/,
    ],
    [
      "a bar's close",
      "date,close",
      ["2020-01-15 10:05,10", "2020-01-15 10:00,11", "2020-01-14 10:05,-2"],
      /^Line 6 has a close of -2/,
    ],
    [
      "a measure beside returns",
      "date,return,rv",
      ["2020-01-15,0.5,1", "2020-01-14,-0.5,-2"],
      /^Line 5 has -2 for rv/,
    ],
    ["a measure alone", "date,rv", ["2020-01-15,1", "2020-01-14,-2"], /^Line 5 has -2 for rv/],
    [
      "a measure in percent beside prices",
      "date,close,rv,jump",
      ["2020-01-15,10,2,1", "2020-01-14,11,2,3"],
      /^Line 5 has 3 for jump, more than the rv of 2 /,
    ],
    [
      "two closes of a date",
      "date,close",
      ["2020-01-15,10", "2020-01-14,11", "2020-01-15,10", "2020-01-15,12"],
      /^Lines 4 and 7 give 10 and 12/,
    ],
    [
      "two returns of a date",
      "date,return",
      ["2020-01-15,0.5", "2020-01-14,-1", "2020-01-15,2"],
      /^Lines 4 and 6 give 0.5 and 2/,
    ],
    [
      "two measures of a date beside one close",
      "date,close,rv",
      ["2020-01-15,10,2", "2020-01-14,11,2", "2020-01-15,10,3"],
      /^Lines 4 and 6 give 2 and 3/,
    ],
  ])("%s", (_, header, rows, message) =>
    expectError(() => readSeries(fileOf(header, rows)), "BAD_VALUE", message),
  );
});
