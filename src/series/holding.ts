/** A position in one instrument. It has one of `value`, `quantity` and `weight`, negative for a short one. */
export interface Holding {
  instrument: string;
  /** In money. */
  value?: number;
  /** It is multiplied by the last close. */
  quantity?: number;
  /** A fraction of the option `position`. */
  weight?: number;
  /** An instrument whose returns stand in before this one's first price. */
  proxy?: string;
}

export const HOLDING_SIZES = ["value", "quantity", "weight"] as const;
export type HoldingSize = (typeof HOLDING_SIZES)[number];

/** Weights that add up to more than so many times the position are percentages. */
export const MOST_LEVERAGE = 20;
