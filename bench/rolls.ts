// Rolls, with their budgets and peers. A new row is one entry.
import type { ModelName, Series, Side } from "../src/index.js";
import { simulatedMeasures, simulatedSession, sp500 } from "./data.js";
import { fGarch, numpyAndEvd, type Peer, tseriesAndEvd } from "./peers.js";

export interface RollRow {
  model: ModelName;
  window: number;
  data: string;
  series(): Series;
  /** Default both. */
  sides?: Side[];
  /** Default 1,000. Whole blocks of 250, so that cold starts weigh as in a long roll. */
  days?: number;
  /** Default: as many as a peer gets. */
  samples?: number;
  /** Seconds a window on the machine that the budgets were set on, or a multiple of another row's time. */
  budget?: number | { times: number; of: RollRow };
  peer?: Peer;
}

const onSp500 = { data: "S&P 500", series: (): Series => sp500 };
const caviar = { ...onSp500, data: "S&P 500, one side", window: 2000, sides: ["long" as const], samples: 3 };
const nig: RollRow = { model: "nig-dcs", window: 1456, ...onSp500, days: 250, samples: 3, budget: 4.8e-3 };

export const ROLLS: RollRow[] = [
  { model: "pooled", window: 1000, ...onSp500, budget: 16.8e-6 },
  { model: "garch+evt", window: 1000, ...onSp500, budget: 40e-6, peer: tseriesAndEvd },
  { model: "garch+normal", window: 1000, ...onSp500, peer: fGarch },
  {
    model: "harq+evt",
    window: 1854,
    data: "simulated",
    series: () => simulatedMeasures(2854),
    budget: 29e-6,
    peer: numpyAndEvd,
  },
  { model: "caviar-sav+evt", ...caviar, budget: 1e-3 },
  { model: "caviar-as+evt", ...caviar, budget: 1.5e-3 },
  { model: "caviar-igarch+evt", ...caviar, budget: 2e-3 },
  {
    model: "rgarch+sstd",
    window: 1456,
    data: "simulated",
    series: () => simulatedMeasures(2456),
    budget: 0.5e-3,
  },
  nig,
  {
    model: "nig-dcs-intraday",
    window: 1456,
    data: "8 simulated slots",
    series: () => simulatedSession(1706, 8),
    days: 250,
    samples: 2,
    budget: { times: 5, of: nig },
  },
];
