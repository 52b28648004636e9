import { type ErrorCode, TailriskError } from "../errors/tailrisk-error.js";
import { type Executor, forEachLimited } from "../execute/executor.js";
import type { Instrument } from "./inputs.js";
import { semaphore } from "./semaphore.js";

/** Why an instrument has no result. `FAULT` is an error in tailrisk itself. */
export interface InstrumentError {
  code: ErrorCode | "FAULT";
  message: string;
}

export function instrumentError(error: unknown): InstrumentError {
  return error instanceof TailriskError
    ? { code: error.code, message: error.message }
    : { code: "FAULT", message: `This is a fault in tailrisk: ${error}` };
}

/**
 * Returns what `work` gives for each instrument, in their order. Only a few are in hand at once, so memory does
 * not depend on how much data there is.
 */
export async function mapInstruments<Task, Result, Outcome>(
  instruments: readonly Instrument[],
  executor: Executor<Task, Result>,
  work: (instrument: Instrument, run: (task: Task) => Promise<Result>) => Promise<Outcome>,
): Promise<Outcome[]> {
  const outcomes = new Array<Outcome>(instruments.length);
  const limited = semaphore(executor.slots);
  // One more than the executor takes, so that it does not wait while files are read and written.
  await forEachLimited(instruments.entries(), executor.slots + 1, async ([index, instrument]) => {
    outcomes[index] = await work(instrument, (task) => limited(() => executor.run(task)));
  });
  return outcomes;
}
