import { Doubles, doubles } from "../../doubles";
import { clamp } from "../../math/scalar";
import { CaviarProfile, ProfilePoint } from "./profile";

/** This is the memory −ln(1 − β₂) at β₂'s upper bound of 0.999. */
const MOST_MEMORY: f64 = 6.907755278982137;
const GRID_POINTS = 24;
const MOST_POINTS = 400;
/** The tolerance is relative to the objective. */
const TOLERANCE: f64 = 2e-8;
/**
 * Between two points the profile's slope may drift by this many of its standard errors, times the square root
 * of their distance in memory.
 */
const ROUGHNESS: f64 = 0.1;
/** With fewer expected hits than this, the indirect form can have several minima at one memory. */
const FEW_HITS: f64 = 40;
/**
 * A point within this much of the best, in units of the objective per expected hit, then gets a multistart.
 */
const NEAR_BEST: f64 = 0.25;
/** Only this many points can get a multistart. Later ones take their basin from their neighbours. */
const MULTISTART_POINTS = GRID_POINTS + 10;

/**
 * It seeks the global minimum of the profile, by branch and bound. Between two points the profile is taken to
 * lie above their tangents, tilted down by an allowance for its roughness; the interval with the lowest bound
 * is split next. Every window is searched in full. Only the simplex's starting vertices carry over.
 */
export class ProfileSearch {
  best: ProfilePoint;
  /** The grid's points come first, and those added by splitting follow. */
  private points: StaticArray<ProfilePoint>;
  /** Each point begins an interval. These hold its other end, its lower bound, and where to split it. */
  private ends: StaticArray<i32> = new StaticArray<i32>(MOST_POINTS);
  private lowerBounds: Doubles = doubles(MOST_POINTS);
  private splits: Doubles = doubles(MOST_POINTS);
  private allowance: f64 = 0;

  constructor(private profile: CaviarProfile) {
    const points = new StaticArray<ProfilePoint>(MOST_POINTS);
    for (let i = 0; i < MOST_POINTS; i++) points[i] = new ProfilePoint();
    for (let i = 0; i < GRID_POINTS; i++) points[i].memory = (MOST_MEMORY * i) / (GRID_POINTS - 1);
    this.points = points;
    this.best = points[0];
  }

  /** `daysMoved` is how far the window's start has moved since the last search, or −1 to start cold. */
  minimize(daysMoved: i32, opening: f64): void {
    this.evaluateGrid(daysMoved, opening);
    const rows = this.profile.rows;
    this.allowance = (ROUGHNESS * this.best.value) / Math.sqrt(rows.count * rows.probability);
    for (let i = 0; i + 1 < GRID_POINTS; i++) this.boundInterval(i, i + 1);
    this.lowerBounds[GRID_POINTS - 1] = Infinity;
    for (let count = GRID_POINTS; count < MOST_POINTS; count++) {
      let lowest = 0;
      for (let i = 1; i < count; i++) if (this.lowerBounds[i] < this.lowerBounds[lowest]) lowest = i;
      if (!(this.lowerBounds[lowest] < this.best.value * (1 - TOLERANCE))) return;
      const left = this.points[lowest];
      const right = this.points[this.ends[lowest]];
      const point = this.points[count];
      point.memory = this.splits[lowest];
      point.vertex.copy(2 * point.memory < left.memory + right.memory ? left.vertex : right.vertex);
      this.evaluate(point, count < MULTISTART_POINTS);
      this.boundInterval(count, this.ends[lowest]);
      this.boundInterval(lowest, count);
    }
  }

  private evaluateGrid(daysMoved: i32, opening: f64): void {
    this.best = this.points[0];
    for (let i = 0; i < GRID_POINTS; i++) {
      const vertex = this.points[i].vertex;
      if (daysMoved >= 0) {
        vertex.dropRows(daysMoved, this.profile.rows.count);
      } else if (i > 0) {
        vertex.copy(this.points[i - 1].vertex);
      } else {
        this.points[i].startCold(opening);
      }
      this.evaluate(this.points[i], false);
    }
    for (let i = 0; i < GRID_POINTS; i++)
      if (this.needsMultistart(this.points[i])) this.evaluate(this.points[i], true);
  }

  private needsMultistart(point: ProfilePoint): bool {
    const rows = this.profile.rows;
    const hits = rows.count * rows.probability;
    return rows.rooted && hits < FEW_HITS && point.value < this.best.value * (1 + NEAR_BEST / hits);
  }

  private evaluate(point: ProfilePoint, mayRestart: bool): void {
    this.profile.evaluate(point);
    if (mayRestart && this.needsMultistart(point)) this.profile.restartFromExtremes(point);
    if (point.value < this.best.value) this.best = point;
  }

  /** The lower bound lies where the two tilted tangents meet. */
  private boundInterval(from: i32, to: i32): void {
    const left = this.points[from];
    const right = this.points[to];
    const width = right.memory - left.memory;
    const secant = (right.value - left.value) / width;
    const slopeMargin = this.allowance * Math.sqrt(width);
    const falling = Math.min(left.slope, secant) - slopeMargin;
    const rising = Math.max(right.slope, secant) + slopeMargin;
    const share = (rising - secant) / (rising - falling);
    this.ends[from] = to;
    this.lowerBounds[from] =
      falling < 0 && rising > 0 && width > 1e-9 ? left.value + falling * share * width : Infinity;
    this.splits[from] = left.memory + clamp(share, 0.05, 0.95) * width;
  }
}
