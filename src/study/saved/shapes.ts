// Checks parsed JSON against a shape, and gives back what JSON lost: NaN and typed arrays.
import { TailriskError } from "../../errors/tailrisk-error.js";

/** Returns the restored value, or throws. `path` says where in the file it is. */
export type Shape = (value: unknown, path: string) => unknown;

export function damaged(fault: string): TailriskError {
  return new TailriskError(
    "BAD_FILE",
    `The study is damaged: ${fault}. Run the study again to write a new one.`,
  );
}

function expect(holds: boolean, value: unknown, path: string, wanted: string): void {
  if (!holds) throw damaged(`${path} is ${value === undefined ? "missing" : `not ${wanted}`}`);
}

function satisfying(wanted: string, test: (value: unknown) => boolean): Shape {
  return (value, path) => {
    expect(test(value), value, path, wanted);
    return value;
  };
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export const text = satisfying("text", (value) => typeof value === "string");
export const flag = satisfying("true or false", (value) => typeof value === "boolean");
export const count = satisfying("a count", (value) => Number.isInteger(value) && (value as number) >= 0);
export const level = satisfying("a level", (value) => typeof value === "number" && value > 0 && value < 1);
export const date = satisfying(
  "a date",
  (value) => typeof value === "string" && /^\d{4}-\d\d-\d\d$/.test(value) && !Number.isNaN(Date.parse(value)),
);

export const number: Shape = (value, path) => {
  expect(value === null || typeof value === "number", value, path, "a number");
  return value ?? NaN;
};

export const doubles: Shape = (value, path) => {
  const holds = Array.isArray(value) && value.every((x) => x === null || typeof x === "number");
  expect(holds, value, path, "a list of numbers");
  return Float64Array.from(value as (number | null)[], (x) => x ?? NaN);
};

export function oneOf(choices: readonly unknown[]): Shape {
  return satisfying(`one of ${choices.join(", ")}`, (value) => choices.includes(value));
}

export function optional(shape: Shape): Shape {
  return (value, path) => (value === undefined ? undefined : shape(value, path));
}

export function listOf(shape: Shape, fewest = 0): Shape {
  return (value, path) => {
    expect(Array.isArray(value), value, path, "a list");
    if ((value as unknown[]).length < fewest) throw damaged(`${path} is empty`);
    return (value as unknown[]).map((item, i) => shape(item, `${path}[${i}]`));
  };
}

/** Keys that are not among `fields` have the shape `others`. By default they are kept, since later releases add some. */
export function record(fields: Record<string, Shape>, others: Shape = (value) => value): Shape {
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
export function each(keys: string, shape: Shape): Record<string, Shape> {
  return Object.fromEntries(keys.split(" ").map((key) => [key, shape]));
}
