import { describe, expect, it } from "vitest";
import { withNigAt } from "../../bench/probes/nig.js";
import { nigTwin } from "../../bench/twins/nig.js";
import { fit, seriesFromBars } from "../../src/index.js";
import { moved } from "../laws/plain.js";
import { expectClose } from "../support/expect.js";
import {
  deviation,
  nigScores,
  parametersOf,
  plainDaily,
  plainSlot,
  slotColumns,
  specOf,
} from "../support/nig.js";
import { referenceJson } from "../support/reference.js";
import { barsOfReturns, intradayReturns } from "../support/simulate.js";

const A = [0.05, 1, 0.01, 0.3, 4, 0.05, 0.9, 2, 0.02, -0.1, 1, 0.01];
const B = [0.02, 2, 0.02, 0.1, 3, 0.08, 0.5, 3, 0.01, 0.05, 2, 0.02];
const SLOT_A = [0.02, 1, 0.03, -0.5, 3, 0.05];
const SLOT_B = [-0.03, 2, 0.01, -0.2, 2, 0.1];

/** Both lanes of a pass hold the value, and the central differences, of a plain log likelihood. */
function expectLanes(pass, points, logLikelihood) {
  const at = (x) => -logLikelihood(parametersOf(x));
  for (const [lane, x] of points.entries()) {
    expectClose(pass[lane], at(x), 1e-11);
    for (let i = 0; i < x.length; i++) {
      const slope = (at(moved(x, i, 1e-6)) - at(moved(x, i, -1e-6))) / 2e-6;
      expect(Math.abs(pass[2 + lane * x.length + i] - slope)).toBeLessThan(1e-6 * (1 + Math.abs(slope)));
    }
  }
}

describe("the NIG likelihoods", () => {
  const halfDays = intradayReturns(300, 3, 6).map((day, t) => (t % 7 === 3 ? day.slice(0, 4) : day));
  const series = seriesFromBars(barsOfReturns(halfDays));
  const unit = deviation(series.returns);
  const returns = series.returns.map((r) => r / unit);

  it.each([false, true])("have the daily model's gradient, with seasonal %s", (seasonal) => {
    const model = { name: "nig-dcs", seasonal };
    const curve = fit(series, { model }).seasonalCurve;
    const placeOf = (date) => (Date.parse(`2000${date.slice(4)}`) - Date.UTC(2000, 0)) / 864e5;
    const terms = seasonal ? series.dates.map((date) => curve[placeOf(date)]) : [];
    const pass = withNigAt(specOf(series, model), A, (run) => run.evaluateTwo(0, A, B));
    expectLanes(pass, [A, B], (p) => plainDaily(returns, p, terms).logLikelihood);
  });

  it.each([0, 2])("have the gradient of slot %i, of which the last misses days", (slot) => {
    const column = slotColumns(series, unit)[slot];
    expect(column.some(Number.isNaN)).toBe(slot === 2);
    const pass = withNigAt(specOf(series, "nig-dcs-intraday"), [A, SLOT_A, SLOT_A, SLOT_A].flat(), (run) =>
      run.evaluateTwo(slot + 1, SLOT_A, SLOT_B),
    );
    const { path } = plainDaily(returns, parametersOf(A));
    expectLanes(pass, [SLOT_A, SLOT_B], (p) => plainSlot(column, p, path).logLikelihood);
  });

  it("agree with the benchmark's twin", () => {
    const [twin, ofA, ofB] = [nigTwin(series.returns), new Float64Array(12), new Float64Array(12)];
    const pass = withNigAt(specOf(series, "nig-dcs"), A, (run) => run.evaluateTwo(0, A, B));
    expectClose(pass, [twin(A, ofA), twin(B, ofB), ...ofA, ...ofB], 1e-9);
  });

  it("reject a diverging path without harm to the other lane", () => {
    const wild = [0, 6, 1, -4, 6, 1, 4, 6, 1, 1.5, 6, 1];
    const [mixed, sound] = withNigAt(specOf(series, "nig-dcs"), A, (run) => [
      run.evaluateTwo(0, wild, B),
      run.evaluateTwo(0, A, B),
    ]);
    expect(mixed[0]).toBe(Infinity);
    expect([mixed[1], ...mixed.slice(14)]).toEqual([sound[1], ...sound.slice(14)]);
  });
});

it.each(referenceJson("laws.json").nigScores)(
  "the plain NIG scores agree with the reference at $return",
  (c) => {
    const { logDensity, scores } = nigScores(c.return, [c.mu, c.lambda, c.nu, c.eta]);
    expectClose([logDensity, ...scores], [c.logDensity, c.sMu, c.sLambda, c.sNu, c.sEta], 1e-8);
  },
);
