import type { ModelName } from "../models/catalogue.js";
import type { Model } from "../models/resolve.js";
import type { Sampling, Side } from "../series/series.js";

export interface Preset {
  paper: string;
  models: Model[];
  levels: number[];
  sides: Side[];
  /** The paper's lengths. Without them it is in sample. */
  lengths?: { window: number; days: number };
  sampling?: Sampling;
  options?: { horizons?: number[]; refit?: "never"; rankBy?: "quantile" };
  /** Whether the paper goes on to size a position. */
  sizes?: boolean;
}

const BOTH: Side[] = ["long", "short"];

function withTails(filters: string[], tails: string[]): ModelName[] {
  return filters.flatMap((filter) => tails.map((tail) => `${filter}${tail}` as ModelName));
}

const ENTRIES = {
  "harq-evt": {
    paper: "Liu, Wei, Chen, Yu and Hu (2018), Physica A",
    models: withTails(["har", "har-j", "char", "shar", "harq", "harqf"], ["+evt"]).map((name) => ({
      name,
      mean: "zero",
    })),
    levels: [0.9, 0.95, 0.975, 0.99, 0.995],
    sides: BOTH,
    lengths: { window: 1854, days: 1000 },
    sampling: { interval: 5 },
  },
  "rv-evt": {
    paper: "Chen, Li and Guan (2018), Journal of Management Science 31(6)",
    models: withTails(["loghar", "loghar-cj", "loghar-rs", "loghar-sj"], ["+evt"]),
    levels: [0.9, 0.95],
    sides: BOTH,
    lengths: { window: 765, days: 488 },
    sampling: { kernel: true },
    options: { horizons: [1, 5] },
    sizes: true,
  },
  "garch-pot": {
    paper: "a GARCH-POT study of four Chinese indices, 2014 to 2019",
    models: ["garch+evt"],
    levels: [0.95, 0.975, 0.99],
    sides: BOTH,
  },
  "pot-caviar": {
    paper: "Zhang and Duan (2020), Applied Mathematics and Nonlinear Sciences",
    models: [
      ...withTails(["caviar-sav", "caviar-as", "caviar-igarch"], ["", "+evt"]),
      "garch+evt",
      "constant+evt",
    ],
    levels: [0.95, 0.99],
    sides: ["long"],
    lengths: { window: 2176, days: 500 },
    options: { refit: "never" },
  },
  "nig-dcs": {
    paper: "Song and Li (2022), International Review of Financial Analysis 82",
    models: [
      { name: "nig-dcs", seasonal: true, gapAdjust: true },
      { name: "nig-dcs-intraday", seasonal: true, gapAdjust: true, slotMinutes: 30 },
      { name: "nig-dcs-intraday+evt", seasonal: true, gapAdjust: true, slotMinutes: 30 },
      ...withTails(["rgarch", "rgarch-range"], ["+sstd", "+ged", "+nig"]),
    ],
    levels: [0.9, 0.91, 0.92, 0.93, 0.94, 0.95, 0.96, 0.97, 0.98, 0.99],
    sides: ["long"],
    lengths: { window: 1456, days: 244 },
    options: { rankBy: "quantile" },
  },
} satisfies Record<string, Preset>;

export type PresetName = keyof typeof ENTRIES;

export const PRESETS: Record<PresetName, Preset> = ENTRIES;

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];
