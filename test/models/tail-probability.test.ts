import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { withTailForecast } from "../../bench/probes/tails.js";
import { seriesFromBars, seriesFromReturns } from "../../src/index.js";
import { resolveModel } from "../../src/models/resolve.js";
import { filterSpecOf, requestOf, tailSpecOf } from "../../src/models/specs.js";
import { TAILS } from "../../src/models/tails.js";
import { historyOf } from "../../src/series/health/history.js";
import { expectClose } from "../support/expect.js";
import { barsOfReturns, garchSeries, intradayReturns } from "../support/simulate.js";

const REFERENCE = JSON.parse(readFileSync(new URL("tail-probabilities.json", import.meta.url), "utf8"));
const SIGNS = { long: -1, short: 1 };
const daily = garchSeries(600, 4);
const bars = seriesFromBars(barsOfReturns(intradayReturns(200, 2, 4)));

function specs(series, name, side, level = 0.975) {
  const model = resolveModel(name);
  return {
    filter: filterSpecOf(model, requestOf(model, historyOf(series), { side, level })),
    tail: tailSpecOf(model, side, [level]),
  };
}

const probabilities = (request, returns) =>
  withTailForecast(request, ({ probabilityOf }) => returns.map(probabilityOf));

describe("a tail's probability agrees with the reference values", () => {
  it.each(REFERENCE.laws)("of the law $law, $side", ({ law, parameters, side, standardizedReturns, pit }) => {
    const { factory, law: lawFactory, parameters: names } = TAILS[law];
    const request = {
      filter: { factory: "createConstant", law: lawFactory, columns: [daily.returns], settings: [] },
      tail: { factory, side, levels: [0.975], settings: [] },
      lawParameters: names.map((name) => parameters[name]),
    };
    expectClose(probabilities(request, standardizedReturns), pit, 1e-7);
  });

  describe.each(["long", "short"])("of a sample, %s", (side) => {
    it.each([
      ["fhs", 1e-7],
      ["evt", 1e-5],
    ])("by %s", (tail, tolerance) => {
      const asReturns = (losses) => losses.map((loss) => SIGNS[side] * loss);
      for (const { standardizedLosses, at, pit } of REFERENCE.samples) {
        const series = seriesFromReturns({ returns: asReturns(standardizedLosses), unit: "percent" });
        expectClose(
          probabilities(specs(series, `constant+${tail}`, side), asReturns(at)),
          pit[tail],
          tolerance,
        );
      }
    });
  });
});

describe.each(["long", "short"])("on the %s side", (side) => {
  const atValueAtRisk = (request) =>
    withTailForecast(request, ({ valueAtRisk, probabilityOf }) => probabilityOf(SIGNS[side] * valueAtRisk));

  it.each(["garch+normal", "gjr+t", "garch+sstd", "garch+ged", "garch+nig", "garch+evt", "nig-dcs"])(
    "%s gives its own VaR the probability 1 − level, also days after its estimation",
    (name) => {
      for (const daysOn of [0, 7])
        expectClose(atValueAtRisk({ ...specs(daily, name, side), daysOn }), 0.025, 1e-7);
    },
  );

  it("simulated sums give theirs that probability, to within two ranks", () => {
    expectClose(atValueAtRisk({ ...specs(daily, "garch+evt", side), horizon: 5 }), 0.025, 2 / 250);
    expectClose(atValueAtRisk(specs(bars, "nig-dcs-bootstrap", side)), 0.025, 2 / 500);
  });

  it("a sample stays the one that VaR was read from, until the next estimation", () => {
    const sample = [...daily.returns.subarray(0, 300)];
    const losses = [-0.01, 0, 0.004, 0.015];
    const expected = losses.map((loss) => (sample.filter((r) => SIGNS[side] * r > loss).length + 0.5) / 301);
    const request = { ...specs(daily, "constant+fhs", side), daysOn: 300 };
    expect(
      probabilities(
        request,
        losses.map((loss) => SIGNS[side] * loss),
      ),
    ).toEqual(expected);
  });

  it("the probability stays within 1e-12 of 0 and 1", () => {
    expect(probabilities(specs(daily, "garch+normal", side), [SIGNS[side], -SIGNS[side]])).toEqual([
      1e-12,
      1 - 1e-12,
    ]);
  });
});

it("there is no probability from plain CAViaR, a flat window or a missing return", () => {
  expect(probabilities(specs(daily, "caviar-sav", "long"), [-0.01])).toEqual([NaN]);
  expect(probabilities(specs(daily, "garch+fhs", "long"), [NaN])).toEqual([NaN]);
  const { filter, tail } = specs(daily, "constant+fhs", "long");
  expect(probabilities({ filter: { ...filter, columns: [new Float64Array(300)] }, tail }, [-0.01])).toEqual([
    NaN,
  ]);
});
