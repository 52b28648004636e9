import { Doubles, doubles } from "../../doubles";
import { clamp } from "../../math/scalar";
import { minimum } from "../../math/selection";
import { CaviarProfile, ProfilePoint } from "./profile";
import { WindowMove } from "./window-move";

/** This is the memory −ln(1 − β₂) at β₂'s upper bound of 0.999. */
const MOST_MEMORY: f64 = 6.907755278982137;
const GRID_POINTS = 24;
const MOST_POINTS = 400;
/** The tolerance is relative to the objective. */
export const TOLERANCE: f64 = 2e-8;
/**
 * Between two points the profile's slope may drift by this many of its standard errors, times the square root
 * of their distance in memory.
 */
const ROUGHNESS: f64 = 0.1;
/**
 * That roughness comes from the pivots between them. With one at most, the slope drifts only by the profile's
 * curvature: so many times as much, times their distance itself.
 */
const CURVATURE: f64 = 2;
/**
 * With fewer expected hits than this, one day can reshape the profile, so the search takes no short cut. The indirect form
 * can then have several minima at one memory too.
 */
const FEW_HITS: f64 = 40;
/**
 * A point within this much of the best, in units of the objective per expected hit, then gets a multistart.
 */
const NEAR_BEST: f64 = 0.25;
/** Only this many points can get a multistart. Later ones take their basin from their neighbours. */
const MULTISTART_POINTS = GRID_POINTS + 10;

/** So many of a window's splits are kept for the next. */
const MOST_EARLIER = 40;
/** An earlier split is used again if it lies this close to the one wanted, as a share of the distance to the nearer end. */
const REUSE: f64 = 0.6;

/**
 * It seeks the global minimum of the profile, by branch and bound. Between two points the profile is taken to
 * lie above their tangents, tilted down by an allowance for its roughness; the interval with the lowest bound
 * is split next. Every window is searched over the whole range, but a point of the grid is solved again only
 * when the bound that it carries from earlier windows no longer rules it out.
 */
export class ProfileSearch {
  best: ProfilePoint;
  /** The grid's points come first, and those added by splitting follow. */
  private points: StaticArray<ProfilePoint>;
  private count: i32 = 0;
  /** The last window's splits. Where one is made again, its vertex is mostly still the solution. */
  private earlier: StaticArray<ProfilePoint>;
  private earlierCount: i32 = 0;
  /** Each point begins an interval. These hold its other end, its lower bound, and where to split it. */
  private ends: StaticArray<i32> = new StaticArray<i32>(MOST_POINTS);
  private lowerBounds: Doubles = doubles(MOST_POINTS);
  private splits: Doubles = doubles(MOST_POINTS);
  private allowance: f64 = 0;

  constructor(private profile: CaviarProfile) {
    const points = createPoints(MOST_POINTS);
    for (let i = 0; i < GRID_POINTS; i++) {
      points[i].moveTo((MOST_MEMORY * i) / (GRID_POINTS - 1));
      points[i].isOnGrid = true;
    }
    this.points = points;
    this.earlier = createPoints(MOST_EARLIER);
    this.best = points[0];
  }

  minimize(move: WindowMove, opening: f64): void {
    for (let i = 0; i < GRID_POINTS; i++) this.ends[i] = min(i + 1, GRID_POINTS - 1);
    const isCold = move.days < 0 || !isFinite(this.best.value);
    if (isCold || this.hasFewHits) this.solveGrid(isCold ? null : move, opening);
    else this.carryOver(move);
    for (let i = 0; i < GRID_POINTS && this.hasFewHits; i++)
      if (this.needsMultistart(this.points[i])) this.evaluate(this.points[i], true);
    this.allowance = (ROUGHNESS * this.best.value) / Math.sqrt(this.expectedHits);
    for (let i = 0; i < this.count; i++) this.boundInterval(i);
    while (this.count < MOST_POINTS) {
      const bound = minimum(this.lowerBounds, this.count);
      if (!(bound < this.best.value * (1 - TOLERANCE))) return;
      let lowest = 0;
      while (this.lowerBounds[lowest] !== bound) lowest++;
      if (this.points[lowest].isCarried || this.points[this.ends[lowest]].isCarried) this.renewEnd(lowest);
      else this.split(lowest, this.splits[lowest]);
    }
  }

  /** Without a `move`, each point starts from the one before, and otherwise from its own last vertex. */
  private solveGrid(move: WindowMove | null, opening: f64): void {
    this.count = GRID_POINTS;
    this.earlierCount = 0;
    this.best = this.points[0];
    for (let i = 0; i < GRID_POINTS; i++) {
      const point = this.points[i];
      if (move) move.carry(point);
      else if (i > 0) point.vertex.copy(this.points[i - 1].vertex);
      else point.startCold(opening);
      this.evaluate(point, false);
    }
  }

  /** Carries the grid over, and solves the last window's best memory first. */
  private carryOver(move: WindowMove): void {
    const memory = this.best.memory;
    this.best.isCarried = true;
    // The latest splits are those nearest to the best.
    this.earlierCount = min(this.count - GRID_POINTS, MOST_EARLIER);
    for (let i = 0; i < this.earlierCount; i++) {
      const point = this.points[this.count - 1 - i];
      this.points[this.count - 1 - i] = this.earlier[i];
      this.earlier[i] = point;
      point.vertex.dropRows(move.days, this.profile.model.days);
    }
    this.count = GRID_POINTS;
    let below = 0;
    for (let i = 0; i < GRID_POINTS; i++) {
      move.carry(this.points[i]);
      if (this.points[i].memory <= memory) below = i;
    }
    if (this.points[below].memory === memory) this.evaluate(this.points[below], true);
    else this.split(below, memory, true);
  }

  /** Solves the lower of an interval's carried ends again. */
  private renewEnd(from: i32): void {
    const left = this.points[from];
    const right = this.points[this.ends[from]];
    const index = left.isCarried && !(right.isCarried && right.value < left.value) ? from : this.ends[from];
    this.evaluate(this.points[index], true);
    for (let i = 0; i < this.count; i++) if (i === index || this.ends[i] === index) this.boundInterval(i);
  }

  /** Adds a point to an interval, at this memory or, unless `isExact`, at an earlier split near it. */
  private split(from: i32, memory: f64, isExact: bool = false): void {
    const left = this.points[from];
    const right = this.points[this.ends[from]];
    let nearest = memory - left.memory < right.memory - memory ? left : right;
    const reach = isExact ? 0 : REUSE * Math.abs(nearest.memory - memory);
    let distance = Math.abs(nearest.memory - memory);
    for (let i = 0; i < this.earlierCount; i++) {
      const earlier = this.earlier[i];
      if (!(Math.abs(earlier.memory - memory) < distance)) continue;
      nearest = earlier;
      distance = Math.abs(earlier.memory - memory);
    }
    const index = this.count++;
    const point = this.points[index];
    point.moveTo(distance <= reach ? nearest.memory : memory);
    point.averages = nearest.averages;
    point.vertex.copy(nearest.vertex);
    this.evaluate(point, index < MULTISTART_POINTS);
    this.ends[index] = this.ends[from];
    this.ends[from] = index;
    this.boundInterval(index);
    this.boundInterval(from);
  }

  private get expectedHits(): f64 {
    return this.profile.model.days * this.profile.model.probability;
  }

  private get hasFewHits(): bool {
    return this.expectedHits < FEW_HITS;
  }

  private needsMultistart(point: ProfilePoint): bool {
    const isNearBest = point.value < this.best.value * (1 + NEAR_BEST / this.expectedHits);
    return this.profile.rows.rooted && this.hasFewHits && isNearBest;
  }

  private evaluate(point: ProfilePoint, mayRestart: bool): void {
    this.profile.evaluate(point);
    if (this.best.isCarried || point.value < this.best.value) this.best = point;
    if (mayRestart && this.needsMultistart(point)) this.profile.restartFromExtremes(point);
    if (point.value < this.best.value) this.best = point;
  }

  /** The lower bound lies where the two tilted tangents meet. */
  private boundInterval(from: i32): void {
    const left = this.points[from];
    const right = this.points[this.ends[from]];
    const width = right.memory - left.memory;
    const secant = (right.value - left.value) / width;
    const isSmooth =
      !this.hasFewHits && !left.isCarried && !right.isCarried && left.vertex.pivotsFrom(right.vertex) <= 1;
    const slopeMargin = this.allowance * Math.min(Math.sqrt(width), isSmooth ? CURVATURE * width : Infinity);
    const falling = Math.min(left.slope, secant) - slopeMargin;
    const rising = Math.max(right.slope, secant) + slopeMargin;
    const share = (rising - secant) / (rising - falling);
    const within =
      falling < 0 && rising > 0 && width > 1e-9 ? left.value + falling * share * width : Infinity;
    this.lowerBounds[from] = left.isCarried ? Math.min(within, left.value) : within;
    this.splits[from] = left.memory + clamp(share, 0.05, 0.95) * width;
  }
}

function createPoints(count: i32): StaticArray<ProfilePoint> {
  const points = new StaticArray<ProfilePoint>(count);
  for (let i = 0; i < count; i++) points[i] = new ProfilePoint();
  return points;
}
