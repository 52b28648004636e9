// Rolls, with their budgets and peers. A new row is one entry.
import type { ModelName, Series, Side } from "../src/index.js";
import type { ModelOptions } from "../src/models/options.js";
import { simulatedMeasures, simulatedSession, sp500 } from "./data.js";
import { fGarch, numpyAndEvd, type Peer, tseriesAndEvd } from "./peers.js";

export interface RollRow {
  model: ModelName;
  mean?: ModelOptions["mean"];
  window: number;
  data: string;
  series(): Series;
  /** Default both. */
  sides?: Side[];
  /** Default 1,000. Whole blocks of 250, so that cold starts weigh as in a long roll. */
  days?: number;
  /** The most that a window may take, in warm tseries fits. */
  budget?: number;
  peer?: Peer;
}

const onSp500 = { data: "S&P 500", series: (): Series => sp500 };
const caviar = { ...onSp500, data: "S&P 500, one side", window: 2000, sides: ["long" as const] };
const daily = { window: 1000, ...onSp500 };

export const ROLLS: RollRow[] = [
  { model: "pooled", ...daily, budget: 0.03 },
  { model: "garch+evt", ...daily, budget: 0.025, peer: tseriesAndEvd },
  { model: "garch+normal", ...daily, peer: fGarch },
  { model: "garch+t", mean: "ar1", ...daily, budget: 0.14 },
  { model: "egarch+t", ...daily, budget: 0.25 },
  { model: "aparch+t", ...daily, budget: 0.3 },
  { model: "cgarch+t", ...daily, budget: 0.25 },
  { model: "figarch+t", ...daily, budget: 2.5 },
  {
    model: "harq+evt",
    window: 1854,
    data: "simulated",
    series: () => simulatedMeasures(2854),
    budget: 0.02,
    peer: numpyAndEvd,
  },
  { model: "caviar-sav+evt", ...caviar, budget: 0.25 },
  { model: "caviar-as+evt", ...caviar, budget: 0.4 },
  { model: "caviar-igarch+evt", ...caviar, budget: 0.4 },
  {
    model: "rgarch+sstd",
    window: 1456,
    data: "simulated",
    series: () => simulatedMeasures(2456),
    budget: 0.15,
  },
  { model: "nig-dcs", window: 1456, ...onSp500, days: 250, budget: 3 },
  {
    model: "nig-dcs-intraday",
    window: 1456,
    data: "8 simulated slots",
    series: () => simulatedSession(1706, 8),
    days: 250,

    budget: 12,
  },
];
