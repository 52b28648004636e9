import { Filter, FilterInput, Summary } from "../filter";
import { GarchRecursion } from "./garch";
import { GarchPoint } from "./garch-point";
import { ConstantMean } from "./mean";
import { RecursiveFilter } from "./recursive-filter";

/** RiskMetrics' daily decay. */
const DECAY: f64 = 0.94;

/** GARCH with μ = ω = 0 and fixed weights. */
class EwmaFilter extends RecursiveFilter {
  constructor(input: FilterInput) {
    super(input, new ConstantMean(input.days), new GarchRecursion(input.days, false));
    const point = changetype<GarchPoint>(this.point.from(this.mean.size));
    point.beta = DECAY;
    point.alphaUp = 1 - DECAY;
  }

  estimate(_warm: bool): bool {
    this.unit = this.windowDeviation;
    return true;
  }

  summarize(): Summary {
    return new Summary(0);
  }
}

export function createEwma(input: FilterInput): Filter {
  return new EwmaFilter(input);
}
