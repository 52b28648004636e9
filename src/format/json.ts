/**
 * Has `JSON.stringify` write each typed array within `result` as a plain array, with null for NaN. The arrays
 * carry this themselves, so it holds for any part of the result and for a copy made by spreading.
 */
export function withJson<T>(result: T): T {
  if (ArrayBuffer.isView(result)) {
    if (!("toJSON" in result)) Reflect.defineProperty(result, "toJSON", { value: toPlainArray });
  } else if (Array.isArray(result)) {
    // Lists of dates and statuses are long, and hold no arrays.
    if (typeof result[0] === "object") result.forEach(withJson);
  } else if (typeof result === "object" && result !== null) Object.values(result).forEach(withJson);
  return result;
}

/** Several times as fast as `Array.from`. */
function toPlainArray(this: Float64Array): number[] {
  const plain = new Array<number>(this.length);
  for (let i = 0; i < this.length; i++) plain[i] = this[i];
  return plain;
}

/**
 * The list that parsed JSON holds, or undefined if it holds none. A typed array that has been through
 * `structuredClone` or `postMessage` is written as `{"0":…,"1":…}`, which counts as a list too.
 */
export function listIn(value: unknown): unknown[] | undefined {
  if (Array.isArray(value)) return value;
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return undefined;
  return Object.keys(value).every((key, index) => key === String(index)) ? Object.values(value) : undefined;
}
