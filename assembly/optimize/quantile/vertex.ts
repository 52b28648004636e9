import { Doubles, doubles } from "../../doubles";

/** A vertex keeps its basis, the equations that define it, so that it can start a neighbouring problem. */
export class Vertex {
  /**
   * Each equation is the number of a row that is fitted exactly, or ~j to hold coefficient j at its value.
   */
  rows: StaticArray<i32> = new StaticArray<i32>(3);
  coefficients: Doubles = doubles(3);

  /** Holds every coefficient, which is always a valid start. */
  holdAll(): void {
    for (let k = 0; k < 3; k++) this.rows[k] = ~k;
  }

  copy(other: Vertex): void {
    for (let k = 0; k < 3; k++) this.rows[k] = other.rows[k];
    this.coefficients.copy(other.coefficients, 3);
  }

  /** Returns the number of its equations that the other vertex lacks. */
  pivotsFrom(other: Vertex): i32 {
    let count = 0;
    for (let k = 0; k < 3; k++) {
      const row = this.rows[k];
      count += i32(row !== other.rows[0] && row !== other.rows[1] && row !== other.rows[2]);
    }
    return count;
  }

  /** Renumbers the rows after the first `dropped` have left a problem that now has `count`. */
  dropRows(dropped: i32, count: i32): void {
    for (let k = 0; k < 3; k++) {
      if (this.rows[k] < 0) continue;
      this.rows[k] -= dropped;
      if (this.rows[k] < 0 || this.rows[k] >= count) this.holdAll();
    }
  }
}
