/** How a step went, from best to worst. */
export enum Outcome {
  Ok,
  Repaired,
  Carried,
  Failed,
  /** The window's returns do not vary. */
  Flat,
}
