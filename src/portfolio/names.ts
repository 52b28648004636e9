import { shown } from "../errors/checks.js";
import { nearest } from "../errors/nearest.js";
import { TailriskError } from "../errors/tailrisk-error.js";

/** A code with its market, as in 600519.SH and sh600519. */
const WITH_MARKET = /^[a-z]{2}\.?(\d{4,6})$|^(\d{4,6})\.[a-z]{1,4}$/i;

/** A spreadsheet makes a number of a code, people type in either case, and vendors write BRK.B, BRK-B or BRK B. */
const loosely = (name: string): string =>
  name
    .replace(/^0*(\d+?)(?:\.0)?$/, "$1")
    .replace(/[-/ ]/g, ".")
    .toLowerCase();

const withoutMarket = (name: string): string => loosely(name.replace(WITH_MARKET, "$1$2"));

function groupedBy(names: readonly string[], keyOf: (name: string) => string): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const name of names) groups.set(keyOf(name), [...(groups.get(keyOf(name)) ?? []), name]);
  return groups;
}

/** Gives a function from a holding's name to the one instrument among `names` that it stands for. */
export function instrumentFinder(names: readonly string[]): (wanted: string) => string {
  const exact = new Set(names);
  const [alike, byCode] = [groupedBy(names, loosely), groupedBy(names, withoutMarket)];
  return (wanted) => {
    // Only one of the two may lack the market: 000001.SH is not 000001.SZ.
    const fitting = exact.has(wanted)
      ? [wanted]
      : (alike.get(loosely(wanted)) ?? byCode.get(loosely(wanted)) ?? alike.get(withoutMarket(wanted)) ?? []);
    if (fitting.length === 1) return fitting[0];
    if (fitting.length > 1) {
      throw new TailriskError(
        "AMBIGUOUS_INPUT",
        `The holding ${shown(wanted)} may be ${fitting.map(shown).join(" or ")}. Spell it as the prices do.`,
      );
    }
    const hint = names.length > 0 ? ` (nearest: ${shown(nearest(wanted, names))})` : "";
    throw new TailriskError(
      "BAD_VALUE",
      `There are no prices for the holding ${shown(wanted)}${hint}. Spell it as the prices do, or add its prices; if it is cash, remove its row.`,
    );
  };
}
