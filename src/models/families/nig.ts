import { FEWEST_MOVES, NigSettings, NigSummary, RECENT_DAYS, YEAR_DAYS } from "../../core/constants.js";
import { packFields, unpackFields } from "../../core/fields.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { slotReturns } from "../../series/bars/slot-returns.js";
import { rowsRead } from "../../series/health/history.js";
import { gather } from "../../series/health/layout.js";
import type { Warning } from "../../series/warning.js";
import type { FilterEntry, FilterRequest, TailEntry } from "../entries.js";
import { DEFAULT_SEED } from "../options.js";
import { SAMPLE_TAILS } from "../tails.js";

const STATES = ["mu", "lambda", "nu", "eta"] as const;
export const DEFAULT_SLOT_MINUTES = 30;

/** A value for each day of the four states: r ~ NIG(μ, δ = e^λ, α = e^(ν − λ), β = α tanh η). */
export type NigStates = Record<(typeof STATES)[number], Float64Array>;

/** What a fit of `nig-dcs` or `nig-dcs-intraday` adds. Paths and scores are those of the daily model. */
export interface NigDetails {
  /** The law of the day after the series. */
  law: { mu: number; delta: number; alpha: number; beta: number };
  paths: NigStates;
  scores: NigStates;
  slotLogLikelihood?: number;
  /** With `gapAdjust`: the standard deviation after a weekend or holiday, over that of other days. */
  gapRatio?: number;
  /** With `seasonal`: the term added to λ, for each day of a leap year. */
  seasonalCurve?: Float64Array;
}

const DAILY_LAW: TailEntry = {
  summary: "the day's own NIG law",
  factory: "createDailyLawTail",
  law: "createNormalLaw",
  parameters: [],
};

const OVERSTATES: Warning = {
  code: "MODEL_BIAS",
  message:
    "Without a tail, nig-dcs-intraday overstates risk on real markets. Use nig-dcs-intraday+evt, which is calibrated.",
};

function parameterNames(states: readonly string[]): string[] {
  return states.flatMap((state) => [`${state}M`, `${state}B`, `${state}C`]);
}

/** A locked day's still slots are missing, not calm. So are all the slots of a day after an excluded tick. */
function slotsOf({ series, history, options }: FilterRequest): Float64Array[] {
  const { slots, returns } = slotReturns(series, options.slotMinutes ?? DEFAULT_SLOT_MINUTES);
  for (const row of history.locked.keys()) {
    for (let i = row * slots; i < (row + 1) * slots; i++)
      if (returns[i] === 0 || history.bridged.has(row)) returns[i] = NaN;
  }
  const columns = Array.from({ length: slots }, () => new Float64Array(series.dates.length));
  for (let i = 0; i < returns.length; i++) columns[i % slots][Math.floor(i / slots)] = returns[i];
  return columns;
}

/** As assembly/models/nig/slot.ts decides. A slot that is left out has no parameters. */
function isFitted(slot: Float64Array): boolean {
  const moves = slot.filter((value) => Math.abs(value) > 0).length;
  return moves >= FEWEST_MOVES && slot.subarray(-RECENT_DAYS).some(Number.isFinite);
}

function slotParameterNames(request: FilterRequest, states: readonly string[]): string[] {
  const capitalized = states.map((state) => state[0].toUpperCase() + state.slice(1));
  const names = slotsOf(request).flatMap((returns, slot) =>
    isFitted(gather(returns, rowsRead(request.history)))
      ? parameterNames(capitalized.map((state) => `slot${slot + 1}${state}`))
      : [],
  );
  if (names.length > 0) return names;
  throw new TailriskError(
    "FIT_FAILED",
    `No slot of the current session moves on ${FEWEST_MOVES} days or more. Look for long flat stretches, or use longer slots.`,
  );
}

function readsDates({ series, options }: FilterRequest): boolean {
  if (!options.seasonal && !options.gapAdjust) return false;
  if (series.frequency === "undated") {
    throw new TailriskError(
      "MODEL_NEEDS_DATA",
      "seasonal and gapAdjust need dates, and these returns came without. Give dates, or leave both off.",
    );
  }
  return true;
}

function details(values: Float64Array, { history, options }: FilterRequest): NigDetails {
  const days = rowsRead(history).length;
  const { slotLogLikelihood, gapRatio, ...law } = unpackFields(NigSummary, values);
  const afterSeason = NigSummary.length + YEAR_DAYS;
  const states = (from: number): NigStates =>
    Object.fromEntries(
      STATES.map((name, k) => [name, values.slice(from + k * days, from + (k + 1) * days)]),
    ) as NigStates;
  return {
    law,
    paths: states(afterSeason),
    scores: states(afterSeason + STATES.length * days),
    ...(!Number.isNaN(slotLogLikelihood) && { slotLogLikelihood }),
    ...(options.gapAdjust && { gapRatio }),
    ...(options.seasonal && { seasonalCurve: values.slice(NigSummary.length, afterSeason) }),
  };
}

/** The seasonal term is not free of scale. */
function toFractions({ unit }: FilterRequest["series"]): number {
  if (unit !== "money") return unit === "percent" ? 0.01 : 1;
  throw new TailriskError(
    "MODEL_NEEDS_DATA",
    "The option seasonal needs returns as fractions or in percent, and this series holds money. Leave it out.",
  );
}

const common = {
  tails: SAMPLE_TAILS,
  plain: DAILY_LAW,
  fewestDays: 100,
  hasVolatility: true,
  readsDates,
  settings: ({ series, options, seed }) =>
    packFields(NigSettings, {
      seasonalFactor: options.seasonal ? toFractions(series) : 0,
      adjustsGaps: options.gapAdjust ?? false,
      slotMinutes: options.slotMinutes ?? DEFAULT_SLOT_MINUTES,
      seed: seed ?? DEFAULT_SEED,
    }),
} as const satisfies Partial<FilterEntry>;

const bySlot = {
  ...common,
  needsBars: true,
  horizons: "none",
  options: ["seasonal", "gapAdjust", "slotMinutes"],
  columns: slotsOf,
} as const satisfies Partial<FilterEntry>;

export const NIG_FILTERS = {
  "nig-dcs": {
    ...common,
    summary: "NIG law whose four parameters follow their scores",
    factory: "createNigDaily",
    cost: 1300,
    options: ["seasonal", "gapAdjust"],
    parameters: () => parameterNames(STATES),
    details,
  },
  "nig-dcs-intraday": {
    ...bySlot,
    summary: "the sum of one score-driven NIG law for each slot of the day",
    factory: "createNigIntraday",
    cost: 4500,
    parameters: (request) => [...parameterNames(STATES), ...slotParameterNames(request, ["mu", "nu"])],
    warnings: ({ plain }) => (plain ? [OVERSTATES] : []),
    details,
  },
  "nig-dcs-bootstrap": {
    ...bySlot,
    summary: "the simulated sum of a full nig-dcs for each slot",
    factory: "createNigBootstrap",
    cost: 11000,
    plain: { ...DAILY_LAW, summary: "20,000 simulated days", factory: "createDrawnTail" },
    parameters: (request) => slotParameterNames(request, STATES),
  },
} as const satisfies Record<string, FilterEntry>;
