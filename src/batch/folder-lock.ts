import { join } from "node:path";
import { TailriskError } from "../errors/tailrisk-error.js";

const LOCK = ".tailrisk.lock";

/** Milliseconds. A batch renews its lock all the time, so one that is left this long is a killed batch's. */
const STALE = 6000;
const RENEWAL = 1000;
const PAUSE = 250;

export interface FolderLock {
  /** Throws if the lock has been lost, as it may be while a machine sleeps. */
  check(): void;
  isHeld(): boolean;
  release(): Promise<void>;
}

/** Waits long enough for a killed batch's lock to lapse, and calls `onWait` if it must. */
export async function lockFolder(folder: string, onWait: () => void): Promise<FolderLock> {
  const { lock } = (await import("proper-lockfile")).default;
  // The library would end the process on this signal, which Node otherwise turns into an error of the write.
  process.on("SIGXFSZ", () => {});
  let isLost = false;
  const attempt = (retries: number): Promise<() => Promise<void>> =>
    lock(folder, {
      lockfilePath: join(folder, LOCK),
      stale: STALE,
      update: RENEWAL,
      retries: { retries, factor: 1, minTimeout: PAUSE },
      onCompromised: () => {
        isLost = true;
      },
    });
  const unlessLocked = (error: NodeJS.ErrnoException): undefined => {
    if (error.code !== "ELOCKED") throw error;
  };
  let release = await attempt(0).catch(unlessLocked);
  if (!release) onWait();
  release ??= await attempt((STALE + 2 * RENEWAL) / PAUSE).catch(unlessLocked);
  if (!release) {
    throw new TailriskError(
      "BAD_FILE",
      `Another batch is running in ${folder}, and holds its lock. Wait for it to end, or choose another --out.`,
    );
  }
  return {
    isHeld: () => !isLost,
    check() {
      if (!isLost) return;
      throw new TailriskError(
        "BAD_FILE",
        `The lock on ${folder} was lost, so another batch may have written there. Run the command again.`,
      );
    },
    release: async () => (isLost ? undefined : release()),
  };
}
