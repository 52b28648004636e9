// The kernel reads settings and writes summaries as classes of doubles. constants.ts lists each one's fields.

/** Named values, in the order of a kernel class's fields. */
export function packFields<Field extends string>(
  fields: readonly Field[],
  values: Record<NoInfer<Field>, number | boolean>,
): number[] {
  return fields.map((field) => Number(values[field]));
}

/** The doubles of a kernel class, by name. */
export function unpackFields<Field extends string>(
  fields: readonly Field[],
  values: Float64Array,
): Record<Field, number> {
  return Object.fromEntries(fields.map((field, i) => [field, values[i]])) as Record<Field, number>;
}
