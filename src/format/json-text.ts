import { joinNumbers } from "./columns.js";

/** What `JSON.stringify(withJson(value))` gives, but several times sooner where it is mostly typed arrays. */
export function jsonText(value: unknown): string {
  if (value instanceof Float64Array) return `[${joinNumbers(value, "null")}]`;
  if (!holdsDoubles(value)) return JSON.stringify(value) ?? "null";
  if (Array.isArray(value)) return `[${joined(value.map(jsonText))}]`;
  const entries = Object.entries(value as object).filter(([, item]) => item !== undefined);
  return `{${joined(entries.map(([key, item]) => `${JSON.stringify(key)}:${jsonText(item)}`))}}`;
}

/** `join` would copy the long texts again at each depth. */
function joined(texts: string[]): string {
  return texts.reduce((all, text) => `${all},${text}`);
}

function holdsDoubles(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (ArrayBuffer.isView(value)) return value instanceof Float64Array;
  // Lists of dates and statuses are long, and hold no arrays.
  if (Array.isArray(value) && typeof value[0] !== "object") return false;
  return Object.values(value).some(holdsDoubles);
}
