import { expect, test } from "vitest";
import { oddDays } from "../../src/series/health/odd-measures.js";

test.each([0, 1, 50, 99])("finds a spike in the realized variance on day %i of a window", (row) => {
  const rv = new Float64Array(100).fill(1).fill(500, row, row + 1);
  const series = { returns: new Float64Array(100).fill(1), measures: { rv } };
  expect(oddDays(series, "rv", [...rv.keys()])).toEqual([{ rows: [row], kind: "spike", size: 500 }]);
});
