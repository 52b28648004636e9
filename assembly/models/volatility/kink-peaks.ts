// Among the mean's coordinates, each residual is 0 along a line or a sheet, where the likelihood has a kink. That is a
// ridge or a valley. The small peaks lie on ridges, where ridges cross, and beyond valleys. All lengths here are in
// standard errors of the mean's coordinates.
import { Doubles, doubles } from "../../doubles";
import { Cholesky } from "../../math/cholesky";
import { addOuter } from "../../math/matrix";
import { addMultiple } from "../../math/sums";
import { Probe } from "../../optimize/objective";
import { Ripples } from "../../optimize/ripples";
import { VolatilityLikelihood } from "./likelihood";
import { LocalLikelihood } from "./local-likelihood";
import { News } from "./news";
import { MOST_COORDINATES, Peak, PeakList } from "./peak-list";

/** Above the first δ the news is too smooth to make a peak. Below the others it has cusps, and sharp ones. */
const SMOOTH_DELTA: f64 = 1.3;
const CUSP_DELTA: f64 = 0.95;
const SHARP_DELTA: f64 = 0.7;
/** The sharper the kinks, the higher their peaks, and so the further away they count. */
const KINK_REACH: f64 = 0.6;
const CUSP_REACH: f64 = 1.6;
/** Only a constant mean can afford this one. */
const SHARP_REACH: f64 = 2.4;
/** A peak beyond a valley is low, and counts only if it is close. */
const VALLEY_REACH: f64 = 0.3;
/** Kinks that lie this far beyond the reach still bend the likelihood within it. */
const FRINGE: f64 = 0.7;
/** The reach shrinks until it holds no more kinks than this, for 0 to 3 free coordinates. That bounds the crossings. */
const MOST_KINKS: StaticArray<i32> = [0, 400, 80, 40];
/** Nearer than this is the optimum's own peak. */
const LEAST_MOVE: f64 = 0.005;
/** A spring this stiff holds a residual in its place. */
const STIFFNESS: f64 = 1e9;

/** The small peaks that the likelihood has in the mean's coordinates. They are the objective's dips. */
export class KinkPeaks extends Ripples {
  private local: LocalLikelihood;
  private peaks: PeakList;
  private visited: Peak = new Peak();
  private reach: f64 = 0;
  /** Where cusps cross, the peaks are so many, and their gains so uncertain, that they need a wider search. */
  private isRugged: bool = false;
  /** `locate` fills the first, and leaves its factor in the second. */
  private springs: Doubles = doubles(MOST_COORDINATES * MOST_COORDINATES);
  private cholesky: Cholesky = new Cholesky(MOST_COORDINATES);
  private correction: Doubles = doubles(MOST_COORDINATES);

  constructor(
    private likelihood: VolatilityLikelihood,
    private news: News,
  ) {
    super(likelihood, likelihood.mean.size);
    const local = new LocalLikelihood(likelihood, news);
    this.local = local;
    this.peaks = new PeakList(local);
  }

  protected survey(optimum: Probe): void {
    const delta = this.news.delta;
    this.peaks.clear();
    if (delta >= SMOOTH_DELTA) return;
    this.isRugged = delta < CUSP_DELTA && this.size > 1;
    let reach =
      delta >= CUSP_DELTA ? KINK_REACH : delta >= SHARP_DELTA || this.isRugged ? CUSP_REACH : SHARP_REACH;
    this.local.expandAround(optimum, reach + FRINGE);
    while (this.local.countWithin(reach) > MOST_KINKS[this.local.freeCount]) {
      reach *= 0.9;
      if (reach < LEAST_MOVE) return;
    }
    this.reach = reach;
    this.visit(0, 0, 0);
  }

  protected nextDip(): bool {
    // A climb from one place also finds the peaks that lie very near it.
    const peak = this.peaks.takeHighest(this.isRugged ? 0.08 : 0.02);
    if (!peak) return false;
    this.placeAt(peak);
    const local = this.local;
    this.sharpness.copy(local.information, this.size * this.size);
    for (let k = 0; k < peak.kinkCount; k++)
      addOuter(local.speedOf(peak.kinks[k]), this.size, local.bendOf(peak.kinks[k]), this.sharpness);
    return true;
  }

  /**
   * The first `depth` kinks of `visited` are ridges, on which it gains `base`. This adds each valley to them in turn,
   * and each ridge from `firstRidge` on.
   */
  private visit(depth: i32, firstRidge: i32, base: f64): void {
    const local = this.local;
    const peak = this.visited;
    for (let kink = 0; kink < local.count; kink++) {
      if (local.distances[kink] >= this.reach) continue;
      const isRidge = local.isRidge(kink);
      if (isRidge ? kink < firstRidge : local.distances[kink] >= VALLEY_REACH) continue;
      peak.kinks[depth] = kink;
      peak.kinkCount = depth + 1;
      this.locate(peak);
      const length = local.lengthOf(peak.move);
      if (!(length < this.reach && local.allows(peak.move))) continue;
      peak.gain = local.gainOf(peak.move);
      if (!isRidge && peak.gain < base) continue;
      // A gain is uncertain by about this much, since the other coordinates will move too.
      const doubt = this.isRugged ? 0.03 + 0.125 * length * length : 0.004 + 0.05 * length * length;
      if (peak.gain > -doubt && length > LEAST_MOVE) this.peaks.offer(peak);
      if (isRidge && depth + 1 < local.freeCount) this.visit(depth + 1, kink + 1, peak.gain);
    }
  }

  /** Sets a peak's move to the shortest that takes the residuals of its kinks to their targets. */
  private locate(peak: Peak): void {
    const local = this.local;
    const springs = this.springs;
    springs.copy(local.information, this.size * this.size);
    peak.move.fill(0, this.size);
    for (let k = 0; k < peak.kinkCount; k++) {
      addOuter(local.speedOf(peak.kinks[k]), this.size, STIFFNESS, springs);
      this.addPull(peak.kinks[k], local.residuals[peak.kinks[k]], peak.move);
    }
    this.cholesky.factor(springs, this.size, this.size, 0, local.pinned);
    this.cholesky.solve(peak.move, peak.move);
  }

  private addPull(kink: i32, residual: f64, pull: Doubles): void {
    addMultiple(
      this.local.speedOf(kink),
      this.size,
      STIFFNESS * (residual - this.local.targetOf(kink)),
      pull,
    );
  }

  /** The residuals are not quite linear in the move, so one of Newton's steps corrects it. */
  private placeAt(peak: Peak): void {
    const correction = this.correction;
    this.locate(peak);
    this.place.copy(this.local.origin, this.size);
    addMultiple(peak.move, this.size, 1, this.place);
    const window = this.likelihood.mean.forward(this.place, this.likelihood.recursion.days);
    correction.fill(0, this.size);
    for (let k = 0; k < peak.kinkCount; k++) {
      const day = i32(this.local.days[peak.kinks[k]]);
      this.addPull(peak.kinks[k], window.values[day] - window.offset, correction);
    }
    this.cholesky.solve(correction, correction);
    addMultiple(correction, this.size, 1, this.place);
  }
}
