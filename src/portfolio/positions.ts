// From holdings as they were given to one position for each instrument, valued in money.
import { checkKeys, checkList, shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { significant } from "../format/numbers.js";
import { HOLDING_SIZES, type Holding, MOST_LEVERAGE } from "../series/holding.js";
import type { Series } from "../series/series.js";
import { instrumentFinder } from "./names.js";
import { usablePrices, withProxy } from "./prices.js";
import type { PortfolioOptions } from "./types.js";

export interface Position {
  instrument: string;
  value: number;
  /** Its returns before the date to forecast, a proxy's included. */
  series: Series;
}

/** A long and a short of one size may differ by this share, through rounding. */
const ROUNDING = 1e-12;

export function positionsOf(
  prices: Record<string, Series>,
  holdings: readonly Holding[],
  options: PortfolioOptions,
  notes: string[],
): Position[] {
  if (typeof prices !== "object" || prices === null || "then" in prices || Array.isArray(prices.dates)) {
    throw new TailriskError(
      "BAD_VALUE",
      "The prices must be an object with a series for each instrument, such as `await readInstruments(…)` gives.",
    );
  }
  const find = instrumentFinder(Object.keys(prices));
  const rows = new Map<string, Holding[]>();
  const respelt = new Set<string>();
  for (const holding of checkList(holdings, "holdings").map(checkHolding)) {
    const name = find(holding.instrument);
    if (name !== holding.instrument) respelt.add(`${shown(holding.instrument)} for ${shown(name)}`);
    rows.set(name, [...(rows.get(name) ?? []), holding]);
  }
  if (respelt.size > 0) notes.push(`Took the holding ${[...respelt].join(", ")}.`);
  checkWeights(holdings, options.position);
  const seriesOf = (name: string): Series => usablePrices(name, prices[name], options.date);
  return [...rows].map(([instrument, own]) => {
    const series = seriesOf(instrument);
    const values = own.map((holding) => inMoney(holding, series, options.position));
    const sum = values.reduce((a, b) => a + b);
    const value = Math.abs(sum) > ROUNDING * Math.abs(values[0]) ? sum : 0;
    const proxies = [...new Set(own.flatMap(({ proxy }) => (proxy === undefined ? [] : find(proxy))))];
    if (proxies.length > 1) {
      const named = proxies.map(shown).join(" and ");
      throw new TailriskError("BAD_VALUE", `${shown(instrument)} has the proxies ${named}. Give it one.`);
    }
    const position = { instrument, value, series };
    return proxies.length === 0
      ? position
      : { ...position, series: withProxy(instrument, series, proxies[0], seriesOf(proxies[0]), notes) };
  });
}

function checkHolding(holding: Holding, index: number): Holding {
  const { instrument, proxy = "" } = checkKeys(
    holding,
    ["instrument", ...HOLDING_SIZES, "proxy"],
    "A holding",
  );
  if (typeof instrument !== "string" || typeof proxy !== "string") {
    throw new TailriskError(
      "BAD_VALUE",
      `Holding ${index + 1} has no name as text. Give its instrument, and any proxy, such as "000001".`,
    );
  }
  const sizes = HOLDING_SIZES.filter((size) => holding[size] !== undefined);
  if (sizes.length === 1 && Number.isFinite(holding[sizes[0]])) return holding;
  const found = sizes.map((size) => `${size} ${shown(holding[size])}`).join(" and ") || "no size";
  throw new TailriskError(
    "BAD_VALUE",
    `The holding ${shown(instrument)} has ${found}. Give it one finite number: its value, its quantity or its weight.`,
  );
}

function checkWeights(holdings: readonly Holding[], position: unknown): void {
  const weights = holdings.flatMap(({ weight }) => weight ?? []);
  if (weights.length === 0) {
    if (position === undefined) return;
    throw new TailriskError(
      "BAD_OPTION",
      "position is for holdings that are weights, and these have none. Leave it out.",
    );
  }
  if (!(typeof position === "number" && position > 0 && position < Infinity)) {
    throw new TailriskError(
      "BAD_OPTION",
      `The holdings are weights, and position is ${position === undefined ? "missing" : shown(position)}. Give the money that they are fractions of (--position AMOUNT), above zero.`,
    );
  }
  const gross = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  if (gross <= MOST_LEVERAGE) return;
  throw new TailriskError(
    "BAD_VALUE",
    `The weights add up to ${significant(gross)} times the position. Give them as fractions, such as 0.25 for 25%, or give values.`,
  );
}

function inMoney(
  { instrument, value, quantity, weight }: Holding,
  { close }: Series,
  position = NaN,
): number {
  if (quantity === undefined) return value ?? (weight as number) * position;
  if (close) return quantity * close[close.length - 1];
  throw new TailriskError(
    "BAD_VALUE",
    `${shown(instrument)} has returns but no prices, so its quantity has no value. Give its value, or its prices.`,
  );
}
