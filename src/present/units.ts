// Returns, VaR and ES in the unit that a person reads them in.
import { isShare, levelLabel, percent, type ShownUnit } from "../format/numbers.js";
import type { Forecast } from "../rolling/results.js";
import type { Side } from "../series/series.js";

/** From this log loss on, the share of a position that is lost differs from it by a tenth of itself. */
const LARGE_LOG_LOSS = 0.2;

export interface Scale {
  /** What turns the series' returns into the numbers shown. */
  factor: number;
  /** Follows each number. */
  symbol: string;
  /** For an axis or a title; then the same for a variance. */
  name: string;
  squared: string;
}

export function scaleOf(unit: ShownUnit): Scale {
  if (isShare(unit)) return { factor: unit === "percent" ? 1 : 100, symbol: "%", name: "%", squared: "%²" };
  const name = unit === "money" ? "money" : "the file's unit";
  return { factor: 1, symbol: "", name, squared: `${name} squared` };
}

type Risk = Pick<Forecast, "side" | "level" | "valueAtRisk" | "expectedShortfall">;

/** What a table of these forecasts must say, so that none is taken for a share of a position that it is not. */
export function unitCaption(forecasts: readonly Risk[], unit: ShownUnit): string | undefined {
  if (!isShare(unit)) return `VaR and ES are in ${unit === "money" ? "money" : "the file's own unit"}.`;
  const toFraction = unit === "percent" ? 0.01 : 1;
  const large = forecasts
    .filter(({ expectedShortfall }) => toFraction * expectedShortfall >= LARGE_LOG_LOSS)
    .sort((a, b) => b.expectedShortfall - a.expectedShortfall);
  const examples = large
    .filter((risk) => risk === large.find(({ side }) => side === risk.side))
    .map(({ side, level, valueAtRisk, expectedShortfall }) => {
      const [atRisk, shortfall] = [valueAtRisk, expectedShortfall].map((loss) => ({
        log: percent(loss, unit),
        share: percent(shareLost(toFraction * loss, side), "fraction"),
      }));
      return `The ${levelLabel(level)} VaR of ${atRisk.log} is ${atRisk.share} of a ${side} position's value, and the ES of ${shortfall.log} is ${shortfall.share}.`;
    });
  return examples.length > 0 ? ["VaR and ES are losses in log return.", ...examples].join(" ") : undefined;
}

function shareLost(logLoss: number, side: Side): number {
  return side === "long" ? -Math.expm1(-logLoss) : Math.expm1(logLoss);
}
