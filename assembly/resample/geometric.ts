import { Doubles, doubles } from "../doubles";
import { logPair } from "../math/exp-log";
import { both, lanes, mul } from "../math/lanes";
import { Random } from "../math/random";

const BATCH = 128;

/** It draws 1, 2, … from a geometric law. The draws are made in batches, to take their logs in pairs. */
export class GeometricDraws {
  private batch: Doubles = doubles(BATCH);
  private used: i32 = BATCH;

  constructor(
    private random: Random,
    private probability: f64,
  ) {}

  @inline
  next(): f64 {
    if (this.used === BATCH) this.refill();
    return this.batch[this.used++] + 1;
  }

  private refill(): void {
    const factor = both(1 / Math.log1p(-this.probability));
    for (let i = 0; i < BATCH; i += 2) {
      const uniforms = lanes(this.random.uniform(), this.random.uniform());
      this.batch.setPair(i, f64x2.floor(mul(factor, inline.always(logPair(uniforms)))));
    }
    this.used = 0;
  }
}
