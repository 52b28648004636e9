import { expect, it } from "vitest";
import { compareOnFolder } from "../../bench/comparison/compare.js";
import { describeShared, sharedPath } from "../support/shared.js";

describeShared("pooled against garch+t on the panel", () => {
  it("has the losses that were measured when its constants were frozen", { timeout: 600_000 }, async () => {
    const design = { models: ["pooled"], windows: [1000, 150], horizons: [1], closesOnly: false };
    const { results, notes } = await compareOnFolder(sharedPath("data/panel"), design);
    expect(notes).toEqual([]);
    for (const [kind, series, ratio] of [
      ["Realized variance", 19, 0.929],
      ["Highs and lows", 44, 0.955],
      ["Closes only", 44, 0.973],
    ]) {
      const [long, short] = results.filter((result) => result.kind === kind);
      expect(long).toMatchObject({ series, failed: 0 });
      expect(Math.abs(long.ratio - ratio)).toBeLessThanOrEqual(0.003);
      expect(long.passesKupiec).toBeGreaterThan(0.95);
      expect(short.ratio).toBeLessThan(1);
      expect(Math.abs(short.hitRates[1] - 0.01)).toBeLessThan(0.0015);
    }
  });
});
