// Checks parsed JSON against a shape, and gives back what JSON lost: NaN and typed arrays.
import { TailriskError } from "../../errors/tailrisk-error.js";
import { listIn } from "../../format/json.js";

/** Returns the restored value, or throws. `path` says where in the file it is. */
export type Shape<T> = (value: unknown, path: string) => T;

/** A shape for every key of T, the optional ones too, so that a key added to T cannot be forgotten. */
export type Fields<T> = { [Key in keyof Required<T>]: Shape<T[Key]> };

export function damaged(fault: string): TailriskError {
  return new TailriskError(
    "BAD_FILE",
    `The study is damaged: ${fault}. Run the study again to write a new one.`,
  );
}

function expect(holds: boolean, value: unknown, path: string, wanted: string): void {
  if (!holds) throw damaged(`${path} is ${value === undefined ? "missing" : `not ${wanted}`}`);
}

function satisfying<T>(wanted: string, test: (value: unknown) => boolean): Shape<T> {
  return (value, path) => {
    expect(test(value), value, path, wanted);
    return value as T;
  };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export const text = satisfying<string>("text", (value) => typeof value === "string");
export const flag = satisfying<boolean>("true or false", (value) => typeof value === "boolean");
export const count = satisfying<number>(
  "a count",
  (value) => Number.isInteger(value) && (value as number) >= 0,
);
export const level = satisfying<number>(
  "a level",
  (value) => typeof value === "number" && value > 0 && value < 1,
);
export const date = satisfying<string>(
  "a date",
  (value) => typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value) && !Number.isNaN(Date.parse(value)),
);

export const number: Shape<number> = (value, path) => {
  expect(value === null || typeof value === "number", value, path, "a number");
  return (value as number | null) ?? NaN;
};

export const doubles: Shape<Float64Array> = (value, path) => {
  const list = listIn(value);
  expect(list?.every((x) => x === null || typeof x === "number") === true, value, path, "a list of numbers");
  return Float64Array.from(list as (number | null)[], (x) => x ?? NaN);
};

export function oneOf<const T>(choices: readonly T[]): Shape<T> {
  return satisfying(`one of ${choices.join(", ")}`, (value) => choices.includes(value as T));
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value, path) => (value === undefined ? undefined : shape(value, path));
}

export function listOf<T>(shape: Shape<T>, fewest = 0): Shape<T[]> {
  return (value, path) => {
    expect(Array.isArray(value), value, path, "a list");
    if ((value as unknown[]).length < fewest) throw damaged(`${path} is empty`);
    return (value as unknown[]).map((item, i) => shape(item, `${path}[${i}]`));
  };
}

/** An object with these fields. Other keys are kept as they are, since later releases add some. */
export function record<T>(fields: Fields<T>): Shape<T> {
  return objectOf(fields, (value) => value) as Shape<T>;
}

/** An object with any keys, whose values all have one shape. */
export function dictionary<T>(shape: Shape<T>): Shape<Record<string, T>> {
  return objectOf({}, shape) as Shape<Record<string, T>>;
}

function objectOf(fields: Record<string, Shape<unknown>>, others: Shape<unknown>): Shape<unknown> {
  return (value, path) => {
    expect(isRecord(value), value, path, "an object");
    const source = value as Record<string, unknown>;
    const entries = [...new Set([...Object.keys(source), ...Object.keys(fields)])].map((key) => {
      const shape = Object.hasOwn(fields, key) ? fields[key] : others;
      return [key, shape(source[key], path ? `${path}.${key}` : key)];
    });
    return Object.fromEntries(entries.filter(([, inner]) => inner !== undefined));
  };
}

/** The same shape for each of several keys. */
export function each<const Key extends string, T>(
  keys: readonly Key[],
  shape: Shape<T>,
): Record<Key, Shape<T>> {
  return Object.fromEntries(keys.map((key) => [key, shape])) as Record<Key, Shape<T>>;
}
