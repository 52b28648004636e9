import { checkKeys, shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { counted } from "../format/counts.js";
import { rollsOf } from "../rolling/assemble.js";
import { forecast } from "../rolling/forecast.js";
import type { Plan } from "../rolling/plan.js";
import { planForecast } from "../rolling/plan-forecast.js";
import type { ForecastOptions } from "../rolling/settings.js";
import { RISK_OPTIONS } from "../rolling/settings.js";
import { checkDate } from "../series/between.js";
import { nextDate } from "../series/health/dates.js";
import { checkExclude, rowsRead } from "../series/health/history.js";
import type { Holding } from "../series/holding.js";
import { makeSeries, type Series, withWarnings } from "../series/series.js";
import { addTo, type Book, bookOf, type Leg } from "./book.js";
import { lossShares } from "./contributions.js";
import { positionsOf } from "./positions.js";
import { stressedShortfallOf, worstDaysOf } from "./stress.js";
import type { HoldingRisk, Portfolio, PortfolioOptions } from "./types.js";
import { warningsOnLeg } from "./warnings.js";

export const PORTFOLIO_OPTIONS = [
  "model",
  "date",
  "position",
  ...RISK_OPTIONS.filter((name) => name !== "sides"),
] as const;

/** A book's VaR and ES in money, and where they come from. */
export function portfolio(
  prices: Record<string, Series>,
  holdings: readonly Holding[],
  options: PortfolioOptions = {},
): Portfolio {
  const { position: _position, ...chosen } = checkKeys(options, PORTFOLIO_OPTIONS, "portfolio");
  if (options.date !== undefined) checkDate(options.date, "date");
  const notes: string[] = [];
  const positions = positionsOf(prices, holdings, options, notes);
  const book = bookOf(positions, checkExclude(options.exclude));
  const { dates, legs } = book;
  const summary = `Added up the profits of ${counted(legs.length, "holding")}, ${dates[0]} to ${dates.at(-1)}.`;
  const profits = inMoney(book, book.profits, [summary, ...new Set(notes)]);
  const settings = { ...chosen, exclude: book.exclude };
  const plan = planOf(book, profits, settings);

  const { levels, horizon, date = nextDate(plan.history) } = plan.schedule;
  const rows = rowsRead(plan.history);
  const worstDays = worstDaysOf(book, rows);
  const context = { book, worstDays, schedule: { ...plan.schedule, date } };
  const warnings = legs.map((leg) => warningsOnLeg(leg, context));
  const series = withWarnings(profits, warnings.flat());
  const forecasts = forecast(series, settings);
  const shares = lossShares(plan, legs);
  const ofParts = { ...settings, levels: [levels[0]], date };
  const risks = new Map(
    legs.map((leg, i) => [
      leg.instrument,
      {
        contribution: shares[i] * forecasts[0].expectedShortfall,
        ...partsOf(leg, book, ofParts),
        warnings: warnings[i],
      },
    ]),
  );
  const idle = { contribution: 0, alone: 0, without: forecasts[0].expectedShortfall };
  return {
    series,
    gross: legs.reduce((sum, { value }) => sum + Math.abs(value), 0),
    net: legs.reduce((sum, { value }) => sum + value, 0),
    forecasts,
    horizon,
    holdings: positions.map(({ instrument, value }) => ({
      instrument,
      value,
      ...(risks.get(instrument) ?? { ...idle, warnings: [] }),
    })),
    worstDays,
    stressedShortfall: stressedShortfallOf(book, rows, levels[0]),
  };
}

function inMoney(
  { dates, frequency }: Pick<Book, "dates" | "frequency">,
  returns: Float64Array,
  notes: string[] = [],
): Series {
  return makeSeries({ dates, returns, unit: "money", frequency, notes });
}

/** Where the history is too short, the error names the holding that cuts it. */
function planOf({ dates, allDates, legs }: Book, profits: Series, options: ForecastOptions): Plan {
  try {
    return planForecast(profits, options);
  } catch (cause) {
    if (!(cause instanceof TailriskError)) throw cause;
    if (cause.code === "NO_VARIATION") {
      const message =
        "The book's profit does not vary, so it has no exposure. Check that its prices move, and that its holdings do not cancel.";
      throw new TailriskError(cause.code, message, { cause });
    }
    if (cause.code !== "TOO_LITTLE_DATA" || dates[0] === allDates[0]) throw cause;
    const { instrument } = legs.find(({ series }) => series.dates[0] === dates[0]) as Leg;
    const message = `The book's history begins with ${shown(instrument)}, on ${dates[0]}; a proxy can stand in before then. ${cause.message}`;
    throw new TailriskError(cause.code, message, { cause });
  }
}

function partsOf(leg: Leg, book: Book, options: ForecastOptions): Pick<HoldingRisk, "alone" | "without"> {
  const window = options.window && Math.min(options.window, leg.ownProfits.length);
  const rest = addTo(book.profits.slice(), leg.profits, -1);
  return {
    alone: shortfallOf(inMoney(leg.series, leg.ownProfits), { ...options, window, exclude: leg.exclude }),
    without: shortfallOf(inMoney(book, rest), options),
  };
}

/** Profits that never move have no risk. Where they are too few there is no ES, as the holding's warning says. */
function shortfallOf(profits: Series, options: ForecastOptions): number {
  try {
    return rollsOf(planForecast(profits, options))[0].forecasts[0].expectedShortfall[0];
  } catch (error) {
    if (!(error instanceof TailriskError)) throw error;
    return error.code === "NO_VARIATION" ? 0 : Number.NaN;
  }
}
