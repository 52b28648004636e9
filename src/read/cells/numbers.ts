// One cell as a number.
export type DecimalMark = "." | ",";

/** By their names in the option `decimal`. */
export const DECIMAL_MARKS = { point: ".", comma: "," } as const;

/** A spreadsheet's error values, such as #DIV/0! and "#N/A Field Not Applicable", count as missing. */
const MISSING = /^(?:|null|nil|nan|na|n[/.]a\.?|<na>|\\N|none|nat|\.|-+|[–—]+|#n\/a.*|#nv|#[a-z/0]+[!?])$/i;

// U+0080 is the euro sign of Windows-1252, as some Node releases decode it.
const CURRENCY = "[A-Z]{0,2}\\$|[€£¥₹₩元\u0080]|USD|EUR|GBP|CHF|JPY|CNY|HKD";
const DECORATION = new RegExp(`^([+-]?)(?:${CURRENCY})\\s?|\\s?(?:%|${CURRENCY})$`, "g");

/** Accountants write a loss as (1.5) or 1.5-. */
const LOSS = /^\$?\s?\(([^-+]+)\)$|^([^-+]+)-$/;

const SPELLINGS: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,'’\s]\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ",": /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[.'’\s]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** Dates and times are often tried as numbers, and would be slow to refuse. */
const PARTS_OF_STAMP = /\d[-/:]\d/;

const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** A pasted page of prices has rows for these, in place of a day's values. */
export const CORPORATE_ACTION = /^[\d.,:/]+\s*(?:dividend|stock splits?|capital gains?)$/i;

export function isMissing(cell: string): boolean {
  return MISSING.test(cell) || (cell.length > 8 && CORPORATE_ACTION.test(cell));
}

const CURRENCY_SIGN = new RegExp(`${CURRENCY}|￥`);

/** The sign or code of a currency in a cell, or "". */
export function currencyOf(cell: string): string {
  return CURRENCY_SIGN.exec(cell)?.[0] ?? "";
}

export function hasCurrencySign(cell: string): boolean {
  return CURRENCY_SIGN.test(cell);
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, ".")) || !Number.isNaN(parseNumber(cell, ","));
}

/** NaN for anything but a finite number. A percent sign is dropped, not applied. */
export function parseNumber(cell: string, mark: DecimalMark): number {
  const plain = parsePlain(cell, mark.charCodeAt(0));
  if (!Number.isNaN(plain)) return plain;
  if (PARTS_OF_STAMP.test(cell)) return Number.NaN;
  const bare = cell
    .replace(/[\uff01-\uff5e￥]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–]/, "-")
    .replace(LOSS, "-$1$2")
    .replace(DECORATION, "$1");
  if (!SPELLINGS[mark].test(bare)) return Number.NaN;
  const value = Number(bare.replace(mark === "." ? /[,'’\s]/g : /[.'’\s]/g, "").replace(",", "."));
  return Number.isFinite(value) ? value : Number.NaN;
}

/** Up to 15 digits and their power of ten are both exact, so one division rounds as `Number` does. */
function parsePlain(cell: string, markCode: number): number {
  let whole = 0;
  let digits = 0;
  let markAfter = -1;
  for (let i = 0; i < cell.length; i++) {
    const code = cell.charCodeAt(i);
    if (code >= 48 && code <= 57) {
      whole = whole * 10 + (code - 48);
      digits++;
    } else if (code === markCode && markAfter < 0) markAfter = digits;
    else return Number.NaN;
  }
  if (digits === 0 || digits > 15) return Number.NaN;
  return markAfter < 0 ? whole : whole / POWERS_OF_TEN[digits - markAfter];
}

/** The mark that a cell proves, by being a number under that one alone. */
export function provenMark(cell: string): DecimalMark | undefined {
  const withPoint = !Number.isNaN(parseNumber(cell, "."));
  if (withPoint === !Number.isNaN(parseNumber(cell, ","))) return undefined;
  return withPoint ? "." : ",";
}
