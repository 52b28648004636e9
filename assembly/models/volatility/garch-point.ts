/** GARCH's coordinates. GJR searches for α and α + γ, so that its bounds are a box, the same for both sides. */
@unmanaged
export class GarchPoint {
  omega: f64;
  beta: f64;
  /** The weight of a rise's ε². */
  alphaUp: f64;
  /** The weight of a fall's. Plain GARCH has no such coordinate, so read it through `fallWeight`. */
  alphaDown: f64;

  fallWeight(asymmetric: bool): f64 {
    return asymmetric ? this.alphaDown : this.alphaUp;
  }

  persistence(asymmetric: bool): f64 {
    return 0.5 * (this.alphaUp + this.fallWeight(asymmetric)) + this.beta;
  }
}
