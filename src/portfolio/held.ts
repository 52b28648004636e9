// Matches a file's holdings to the instruments that have prices, before any of those is read.
import { shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import type { Holding } from "../series/holding.js";
import { makeSeries } from "../series/series.js";
import { instrumentFinder } from "./names.js";
import type { Portfolio } from "./types.js";

/** As statements name it. Two stars mark the money market fund that an account's cash is kept in. */
const CASH =
  /^\W*(?:(?:total|net|[a-z]{3}) )?cash(?:$|\W+(?:cash|and|balance|equivalents?|money)\b)|^pending activity$|^[a-z]{3}xx\*\*$|^(?:[现現]金|可用资金|资金余额)$/i;

export interface Held {
  /** Without the cash. */
  holdings: Holding[];
  /** The instruments that they and their proxies stand for. */
  names: Set<string>;
  notes: string[];
}

/** The book with the notes on its holdings' file after its first, so that its JSON and its report keep them. */
export function withNotes(book: Portfolio, added: readonly string[]): Portfolio {
  const [summary, ...others] = book.series.notes;
  return { ...book, series: makeSeries({ ...book.series, notes: [summary, ...added, ...others] }) };
}

/** Cash has no prices and no risk, so it is left out with a note. Any other name without prices is an error. */
export function heldAmong(all: readonly Holding[], instruments: readonly string[]): Held {
  const priced = new Set(instruments);
  const isCash = ({ instrument }: Holding): boolean => CASH.test(instrument) && !priced.has(instrument);
  const holdings = all.filter((holding) => !isCash(holding));
  if (holdings.length === 0)
    throw new TailriskError(
      "NO_VARIATION",
      "The book has no exposure: it holds only cash. Add its positions.",
    );
  const cash = all.filter(isCash).map(({ instrument }) => shown(instrument));
  const wanted = holdings.flatMap(({ instrument, proxy }) => [instrument, proxy ?? instrument]);
  return {
    holdings,
    names: new Set(wanted.map(instrumentFinder(instruments))),
    notes: cash.length > 0 ? [`Left out ${cash.join(", ")} as cash, which has no market risk.`] : [],
  };
}
