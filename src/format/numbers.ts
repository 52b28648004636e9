// Numbers as people read them, whatever the machine's locale. What is missing shows as a dash.

export const MISSING = "-";

export function fixed(value: number | undefined, decimals: number): string {
  return Number.isFinite(value) ? (value as number).toFixed(decimals) : MISSING;
}

export function significant(value: number | undefined, digits = 4): string {
  if (value === undefined || !Number.isFinite(value)) return MISSING;
  const size = Math.abs(value);
  if (value === 0 || (Number.isInteger(value) && size < 1e9)) return String(value);
  if (size < 1e-4 || size >= 1e9) return value.toExponential(digits - 1);
  return size >= 10 ** (digits - 1) ? value.toFixed(0) : value.toPrecision(digits);
}

export function pValue(value: number | undefined): string {
  return value !== undefined && value < 0.001 ? "<.001" : fixed(value, 3);
}

/** A share. A series' values take `inUnit(value, shownUnit(series))`, since they may be none. */
export function percent(value: number, unit: "fraction" | "percent"): string {
  if (!Number.isFinite(value)) return MISSING;
  const inPercent = unit === "percent" ? value : 100 * value;
  return `${Math.abs(inPercent) < 0.1 ? significant(inPercent, 2) : inPercent.toFixed(2)}%`;
}

export function levelLabel(level: number): string {
  return `${Number((100 * level).toPrecision(10))}%`;
}

export function grouped(value: number, decimals = 0): string {
  return fixed(value, decimals).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/** Money, or a number of no known unit: "14,300", "143.00", "0.01430". */
export function amount(value: number): string {
  const size = Math.abs(value);
  return size < 10 ? significant(value) : grouped(value, size < 1000 ? 2 : 0);
}

/** `unknown` is the file's own, where its values could be in more than one. */
export type ShownUnit = "fraction" | "percent" | "money" | "unknown";

export function isShare(unit: ShownUnit): unit is "fraction" | "percent" {
  return unit === "fraction" || unit === "percent";
}

/** A return, VaR or ES: a percentage where it is a share of a position, and otherwise the bare number. */
export function inUnit(value: number, unit: ShownUnit): string {
  return isShare(unit) ? percent(value, unit) : amount(value);
}
