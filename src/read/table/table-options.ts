// The options that any kind of table takes.
import { checkChoice, shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { DATE_ORIGINS, type DateOrigin } from "../cells/day-numbers.js";
import { DATE_CHOICES, type DateOrder } from "../cells/stamps.js";
import { checkEncoding } from "../container/encoding.js";

export interface TableOptions {
  /** The one to read from a long or wide table of several, as the file spells it. */
  instrument?: string;
  /** The order of a date's parts, where its spelling leaves that open. `roc` is `ymd` in Taiwan's years. */
  dateOrder?: DateOrder;
  /** The program whose day numbers the dates are, where the weekends leave that open. */
  dateOrigin?: DateOrigin;
  /** The decimal mark, where the numbers leave that open. */
  decimal?: "point" | "comma";
  /** A name that `TextDecoder` knows, such as `gbk`. */
  encoding?: string;
}

export const TABLE_OPTIONS = ["instrument", "dateOrder", "dateOrigin", "decimal", "encoding"] as const;

export function checkTableOptions({
  instrument,
  dateOrder,
  dateOrigin,
  decimal,
  encoding,
}: TableOptions): void {
  if (dateOrder !== undefined) checkChoice(dateOrder, DATE_CHOICES, "dateOrder");
  if (dateOrigin !== undefined) checkChoice(dateOrigin, DATE_ORIGINS, "dateOrigin");
  if (decimal !== undefined) checkChoice(decimal, ["point", "comma"], "decimal");
  if (encoding !== undefined) checkEncoding(encoding);
  if (instrument === undefined || typeof instrument === "string") return;
  throw new TailriskError(
    "BAD_OPTION",
    `instrument is ${shown(instrument)}. Give its name as text, such as "000001".`,
  );
}
