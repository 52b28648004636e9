// Other packages, each timed inside its own process. Doubles travel in files.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Series } from "../src/index.js";
import { sp500 } from "./data.js";
import { everyRound, inTemporaryFolder, once } from "./measure.js";

export const DAYS = 1000;
export const LEVELS = [0.975, 0.99];
/** A peer times so many rolls, of which the fastest counts. */
const SAMPLES = 5;

export interface PeerRoll {
  /** For a window. */
  seconds: number;
  /** On the series' last days: by side, level and day. */
  valueAtRisk: Float64Array;
}

export interface Peer {
  name: string;
  /** The speed-up aimed at. */
  target?: number;
  /** For the median relative gap in VaR. */
  tolerance: number;
  /** Undefined if the peer is not installed. */
  run(series: Series, window: number): PeerRoll | undefined;
}

/** A line for each package that was looked for in vain. */
export const missingPeers: string[] = [];

const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...inherited } = process.env;
const env = { ...inherited, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1" };

/** The first of the commands that can load the package. */
function find(name: string, debian: string, commands: string[], args: string[]): string | undefined {
  const found = commands.find((command) => spawnSync(command, args, { env }).status === 0);
  if (!found) missingPeers.push(`${name} is not installed (Debian: ${debian}), so its figures are left out.`);
  return found;
}

const rWith = once((name: string) =>
  find(`R ${name}`, `r-cran-${name.toLowerCase()}`, ["Rscript"], ["-e", `library(${name})`]),
);
const python = once<void, string | undefined>(() =>
  find("NumPy", "python3-numpy", ["/usr/bin/python3", "python3"], ["-c", "import numpy"]),
);

/** A script replaces its input file with its seconds, then its answer. */
function call(command: string, script: string, input: Float64Array, args: number[]): [number, Float64Array] {
  return inTemporaryFolder((folder) => {
    const file = join(folder, "doubles");
    writeFileSync(file, input);
    execFileSync(command, [`bench/peers/${script}`, file, ...args.map(String)], { env, stdio: "pipe" });
    const output = new Float64Array(new Uint8Array(readFileSync(file)).buffer);
    return [output[0], output.subarray(1)];
  });
}

/** Seconds a window, and each window's mean, next scale and residuals. */
type Filtered = [seconds: number, windows: Float64Array];

function filter(command: string, script: string, columns: Float64Array[], window: number): Filtered {
  const input = Float64Array.from(columns.flatMap((column) => [...column.subarray(-window - DAYS)]));
  const [seconds, windows] = call(command, script, input, [window, DAYS, SAMPLES]);
  return [seconds / DAYS, windows];
}

function withTails(filtered: Filtered | undefined, window: number): PeerRoll | undefined {
  const r = rWith("evd");
  if (!r || !filtered) return undefined;
  const [seconds, valueAtRisk] = call(r, "evd.R", filtered[1], [window, DAYS, SAMPLES]);
  return { seconds: filtered[0] + seconds / DAYS, valueAtRisk };
}

const tseriesRolls = everyRound((window: number) => {
  const r = rWith("tseries");
  return r ? filter(r, "tseries.R", [sp500.returns], window) : undefined;
});

const tseriesOnSp500 = (window: number): Filtered | undefined =>
  tseriesRolls(window).sort((a, b) => (a?.[0] ?? 0) - (b?.[0] ?? 0))[0];

/** Seconds for the unit of the budgets: a warm GARCH fit on 1,000 days. */
export const tseriesFit = (): number | undefined => tseriesOnSp500(1000)?.[0];

/** For the S&P 500 only, since it shares its roll with `tseriesFit`. */
export const tseriesAndEvd: Peer = {
  name: "R tseries (warm) and evd",
  target: 40,
  // tseries fits no mean, and starts its recursion differently.
  tolerance: 0.02,
  run: (_, window) => withTails(tseriesOnSp500(window), window),
};

export const numpyAndEvd: Peer = {
  name: "NumPy and R evd",
  target: 40,
  tolerance: 1e-3,
  run({ returns, measures }, window) {
    const command = python();
    const columns = [returns, measures?.rv, measures?.rq] as Float64Array[];
    return command ? withTails(filter(command, "harq.py", columns, window), window) : undefined;
  },
};

export const fGarch: Peer = {
  name: "R fGarch",
  tolerance: 1e-3,
  run({ returns }, window) {
    // Every fit starts cold, so a few windows tell its time.
    const days = 20;
    const r = rWith("fGarch");
    if (!r) return undefined;
    const [seconds, valueAtRisk] = call(r, "fgarch.R", returns.slice(-window - days), [
      window,
      days,
      SAMPLES,
    ]);
    return { seconds: seconds / days, valueAtRisk };
  },
};

export function numpyAggregation(
  returns: Float64Array,
  perDay: number,
): { seconds: number; answer: Float64Array } | undefined {
  const command = python();
  if (!command) return undefined;
  const [seconds, answer] = call(command, "aggregate.py", returns, [perDay]);
  return { seconds, answer };
}
