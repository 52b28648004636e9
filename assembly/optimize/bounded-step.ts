import { Doubles, doubles } from "../doubles";
import { Cholesky } from "../math/cholesky";
import { multiply, quadraticForm } from "../math/matrix";
import { addMultiple, dot } from "../math/sums";
import { Probe, Region } from "./objective";

const NONE = -1;

/** It minimises a convex quadratic model inside a region, by the primal active-set method. */
export class BoundedStep {
  step: Doubles;
  private lowerStep: Doubles;
  private upperStep: Doubles;
  private slope: Doubles;
  private move: Doubles;
  private capMove: Doubles;
  private cholesky: Cholesky;
  /** Each active constraint sets a bit. The cap's bit comes after those of the parameters' bounds. */
  private active: u32 = 0;

  constructor(private region: Region) {
    const size = region.size;
    this.step = doubles(size);
    this.lowerStep = doubles(size);
    this.upperStep = doubles(size);
    this.slope = doubles(size);
    this.move = doubles(size);
    this.capMove = doubles(size);
    this.cholesky = new Cholesky(size);
  }

  /** Fills `step` and returns the decrease that the model predicts. */
  solve(from: Probe, curvature: Doubles): f64 {
    const region = this.region;
    const size = region.size;
    const capSlack = Math.max(region.roomUnderCap(from.point), 0);
    this.active = 0;
    for (let i = 0; i < size; i++) {
      this.step[i] = 0;
      this.lowerStep[i] = Math.max(region.lower[i] - from.point[i], -region.reach[i]);
      this.upperStep[i] = Math.min(region.upper[i] - from.point[i], region.reach[i]);
      if (region.isPinned(from.point, from.gradient, i)) this.active |= 1 << i;
    }
    this.slope.copy(from.gradient, size);
    for (let round = 0; round < 4 * size + 4; round++) {
      const capMultiplier = this.findMove(curvature);
      const blocking = this.advance(capSlack);
      if (blocking === NONE && this.active === 0) break;
      multiply(curvature, this.step, size, this.slope);
      addMultiple(from.gradient, size, 1, this.slope);
      const changed = blocking === NONE ? this.constraintToRelease(capMultiplier, curvature) : blocking;
      if (changed === NONE) break;
      this.active ^= 1 << changed;
    }
    return -dot(from.gradient, this.step, size) - 0.5 * quadraticForm(curvature, this.step, size);
  }

  /** Whether no parameter's step is as long as this share of its reach. */
  isWithin(share: f64): bool {
    for (let i = 0; i < this.region.size; i++) {
      if (!(Math.abs(this.step[i]) < share * this.region.reach[i])) return false;
    }
    return true;
  }

  /** Finds the Newton step that keeps to the active constraints. Returns the cap's Lagrange multiplier. */
  private findMove(curvature: Doubles): f64 {
    const size = this.region.size;
    const weights = this.region.capWeights;
    this.cholesky.factor(curvature, size, size, 1e-14, this.active);
    for (let i = 0; i < size; i++) this.move[i] = -this.slope[i];
    this.cholesky.solve(this.move, this.move);
    if (!this.isActive(size)) return 0;
    this.cholesky.solve(weights, this.capMove);
    const capCompliance = dot(weights, this.capMove, size);
    const multiplier = capCompliance > 0 ? dot(weights, this.move, size) / capCompliance : 0;
    addMultiple(this.capMove, size, -multiplier, this.move);
    return multiplier;
  }

  /** Follows the move as far as the constraints allow. Returns the one that stopped it. */
  private advance(capSlack: f64): i32 {
    const size = this.region.size;
    let length = 1.0;
    let blocking = NONE;
    for (let i = 0; i < size; i++) {
      if (this.move[i] === 0) continue;
      const allowed = (this.limitAhead(i) - this.step[i]) / this.move[i];
      if (allowed < length) {
        length = allowed;
        blocking = i;
      }
    }
    const rise = dot(this.region.capWeights, this.move, size);
    if (!this.isActive(size) && rise > 0) {
      const allowed = (capSlack - dot(this.region.capWeights, this.step, size)) / rise;
      if (allowed < length) {
        length = allowed;
        blocking = size;
      }
    }
    addMultiple(this.move, size, Math.max(length, 0), this.step);
    if (blocking !== NONE && blocking < size) this.step[blocking] = this.limitAhead(blocking);
    return blocking;
  }

  /** Returns the active constraint whose release lowers the model most, or NONE. */
  private constraintToRelease(capMultiplier: f64, curvature: Doubles): i32 {
    const size = this.region.size;
    if (capMultiplier < 0) return size;
    let worst = NONE;
    let largestGain = 1e-18;
    for (let i = 0; i < size; i++) {
      if (!this.isActive(i)) continue;
      const slope = this.slope[i] + capMultiplier * this.region.capWeights[i];
      const canDescend = slope > 0 ? this.step[i] > this.lowerStep[i] : this.step[i] < this.upperStep[i];
      const gain = (slope * slope) / curvature[i * size + i];
      if (canDescend && gain > largestGain) {
        largestGain = gain;
        worst = i;
      }
    }
    return worst;
  }

  private limitAhead(index: i32): f64 {
    return this.move[index] > 0 ? this.upperStep[index] : this.lowerStep[index];
  }

  private isActive(constraint: i32): bool {
    return ((this.active >> constraint) & 1) !== 0;
  }
}
