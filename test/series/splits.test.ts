import { expect, it } from "vitest";
import { seriesFromPrices } from "../../src/index.js";

it.each([
  ["a 3-for-2 split", 2 / 3, true],
  ["a fall of 31%", 0.69, false],
  ["a rise of 89%", 1.89, false],
  ["a 1-for-2 reverse split", 2, true],
])("%s (price times %d) is noted as a possible split: %s", (_, ratio, isNoted) => {
  const dates = ["2024-03-04", "2024-03-05", "2024-03-06", "2024-03-07"];
  const { notes } = seriesFromPrices({ dates, close: [99, 100, 100 * ratio, 101 * ratio] });
  expect(/2024-03-06.*split/.test(notes.join())).toBe(isNoted);
});
