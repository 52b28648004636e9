import { mkdir, open } from "node:fs/promises";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TailriskError } from "../errors/tailrisk-error.js";

const FAULTS: Record<string, string> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENOTDIR: "a file stands where a folder is needed",
  ENAMETOOLONG: "the name is too long",
};

/** A new file, safely on the disk, to be renamed into place. */
export async function writeDraft(path: string, content: string | Uint8Array): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const file = await open(path, "wx");
  try {
    await file.writeFile(content);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** How Windows refuses a file that another program has open. */
const HELD_CODES = ["EPERM", "EBUSY", "EACCES"];
/** Milliseconds. A virus scanner lets go within these; Excel does not. */
const PAUSES = [20, 50, 100, 200, 400, 800];

export class HeldFileError extends TailriskError {
  constructor(path: string, cause: { code?: string }) {
    const message = `Cannot replace ${path} (${cause.code}): another program, such as Excel, may have it open. Close it there, or check who may change it, and run the command again.`;
    super("BAD_FILE", message, { cause });
  }
}

/** Replaces or removes the file at `path` through `change`, and waits briefly for any program that holds it. */
export async function whenFree(path: string, change: () => Promise<void>): Promise<void> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await change();
    } catch (error) {
      const cause = error as NodeJS.ErrnoException;
      if (!HELD_CODES.includes(cause.code ?? "")) throw error;
      if (attempt === PAUSES.length) throw new HeldFileError(path, cause);
      await sleep(PAUSES[attempt]);
    }
  }
}

export function unlessAbsent(error: NodeJS.ErrnoException): undefined {
  if (error.code !== "ENOENT") throw error;
}

/** Turns a fault of the file system into our own error. */
export async function explained(path: string, action: () => Promise<void>): Promise<void> {
  try {
    await action();
  } catch (cause) {
    if (cause instanceof TailriskError) throw cause;
    const { code = "", message } = cause as NodeJS.ErrnoException;
    throw new TailriskError(
      "BAD_FILE",
      `Cannot write ${path}: ${FAULTS[code] ?? message}. Mend that and run the command again, or choose another --out.`,
      { cause },
    );
  }
}
