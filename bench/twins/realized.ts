import type { DailySums } from "../../src/core/realized.js";

/** This is the kernel's `sumDays` in plain JavaScript, with one pass and no branch on a return's sign. */
export function sumDaysTwin(returns: Float64Array, starts: Int32Array): DailySums {
  const days = starts.length - 1;
  const [rv, rq, bpv, rsPlus, rsMinus] = Array.from({ length: 5 }, () => new Float64Array(days));
  for (let day = 0; day < days; day++) {
    const end = starts[day + 1];
    let squares = 0;
    let fourths = 0;
    let products = 0;
    let signedSquares = 0;
    let lastSize = 0;
    for (let i = starts[day]; i < end; i++) {
      const r = returns[i];
      const size = Math.abs(r);
      const square = r * r;
      squares += square;
      fourths += square * square;
      products += lastSize * size;
      signedSquares += r * size;
      lastSize = size;
    }
    rv[day] = squares;
    rq[day] = ((end - starts[day]) / 3) * fourths;
    bpv[day] = (Math.PI / 2) * products;
    rsPlus[day] = (squares + signedSquares) / 2;
    rsMinus[day] = squares - rsPlus[day];
  }
  return { rv, rq, bpv, rsPlus, rsMinus };
}
