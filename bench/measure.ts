import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Seconds for one call. */
export function timed(work: () => unknown): number {
  const began = performance.now();
  work();
  return (performance.now() - began) / 1000;
}

/**
 * The least of several times, which other load on the machine disturbs least. Short work can be repeated until it
 * has taken `leastSeconds` in all, since V8 is still compiling it during its first runs.
 */
export function fastest(samples: number, work: () => unknown, leastSeconds = 0): number {
  const times: number[] = [];
  while (times.length < samples || times.reduce((a, b) => a + b) < leastSeconds) times.push(timed(work));
  return Math.min(...times);
}

/** Remembers each result, so that tables can share a measurement. */
export function once<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

let round = 0;

export function nextRound(): void {
  round++;
}

/** Measures each key once in every round, and returns all its measurements so far. */
export function everyRound<Key, Value>(measure: (key: Key) => Value): (key: Key) => Value[] {
  const byRound = once((_: Key) => new Map<number, Value>());
  return (key) => {
    const known = byRound(key);
    if (!known.has(round)) known.set(round, measure(key));
    return [...known.values()];
  };
}

export function inTemporaryFolder<Result>(work: (folder: string) => Result): Result {
  const folder = mkdtempSync(join(tmpdir(), "tailrisk-bench-"));
  try {
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
