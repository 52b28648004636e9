import { shown } from "../errors/checks.js";
import { nearest } from "../errors/nearest.js";
import { TailriskError } from "../errors/tailrisk-error.js";

/** A spreadsheet drops a code's leading zeros, and people type a ticker in either case. */
const loosely = (name: string): string => name.replace(/^0+(?=\d+$)/, "").toLowerCase();

/** Gives a function from a holding's name to the one instrument among `names` that it stands for. */
export function instrumentFinder(names: readonly string[]): (wanted: string) => string {
  const exact = new Set(names);
  const alike = new Map<string, string[]>();
  for (const name of names) alike.set(loosely(name), [...(alike.get(loosely(name)) ?? []), name]);
  return (wanted) => {
    const fitting = exact.has(wanted) ? [wanted] : (alike.get(loosely(wanted)) ?? []);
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
