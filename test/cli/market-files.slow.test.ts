import { expect, it } from "vitest";
import { tailrisk } from "../support/cli.js";
import { describeShared, sharedPath } from "../support/shared.js";

describeShared("the presets on real files", () => {
  it.each([
    ["harq-evt", "csi300-15min.csv", [/series is shorter/, /expected beyond VaR +51\.1 /, /MSE out/]],
    ["rv-evt", "csi300-15min.csv", [/5-day expected beyond VaR +9\.8 +4\.9/, /paper's position/]],
    [
      "garch-pot --from 2014-03-07 --to 2019-03-07",
      "hsi-daily.csv",
      [/IN SAMPLE/, /VaR +5\.00 +2\.50 +1\.00/],
    ],
    ["pot-caviar", "csi300-daily.csv", [/fitted once on\s2,176/, /expected beyond VaR +25\.0 +5\.0/]],
    ["nig-dcs", "csi300-15min.csv", [/^slot +muM/m, /expected beyond VaR +24\.4 /]],
  ])("runs %s on %s", (preset, file, patterns) => {
    const args = ["study", sharedPath(`data/${file}`), "--preset", ...preset.split(" ")];
    const { status, stdout, stderr } = tailrisk(args);
    expect(status, stderr).toBe(0);
    for (const pattern of patterns) expect(stderr + stdout).toMatch(pattern);
    expect(stdout).not.toMatch(/NaN|undefined/);
  });
});

describeShared("the main job", () => {
  it("forecasts all 692 windows of the CSI 300's bars", () => {
    const { rolls } = JSON.parse(
      tailrisk(["study", sharedPath("data/csi300-15min.csv"), "--window", "765", "--json"]).stdout,
    );
    expect(rolls.map(({ model }) => model)).toEqual(expect.arrayContaining(["harq+evt", "garch+evt"]));
    for (const { forecasts } of rolls)
      expect(forecasts[0].valueAtRisk.filter((value) => value > 0)).toHaveLength(692);
  });
});
