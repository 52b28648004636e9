// A block's results are rows with a place for each forecast. TypeScript's names for them are generated from
// these enums, so a new row is one more member before `Count`.

/** The rows that a filter fills. */
export enum FilterRow {
  Scale,
  Optimum,
  Count,
}

/** The rows that a tail fills for each of its levels, one level after another. */
export enum TailRow {
  ValueAtRisk,
  Shortfall,
  Pit,
  Outcome,
  Count,
}
