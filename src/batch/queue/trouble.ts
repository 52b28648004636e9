// What can go wrong with Redis, each with its own cause and remedy.
import type { Redis } from "ioredis";
import { TailriskError } from "../../errors/tailrisk-error.js";

export const SILENT_SECONDS = 30;

/** Without the arguments that Redis quotes back, which may hold the password, or a script's hash. */
export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return typeof code === "string" ? code : String(message).replace(/,? (?:with args|script: ).*/s, "");
}

/** Inside a script, Redis words this refusal in other ways. */
export function isForbidden(error: unknown): boolean {
  return /NOPERM|no permissions|user executing the script|ACL failure/.test(causeOf(error));
}

export function isOutOfMemory(error: unknown): boolean {
  return /\bOOM\b/.test(causeOf(error));
}

export function forbiddenError(place: string, error: unknown): TailriskError {
  return new TailriskError(
    "QUEUE_FAILED",
    `The user of Redis at ${place} lacks a permission (${causeOf(error)}). tailrisk needs INFO, scripts and its keys: grant +@all -@dangerous +info ~bull:*`,
  );
}

export function fullError(place: string): TailriskError {
  return new TailriskError(
    "QUEUE_FAILED",
    `Redis at ${place} is full: it has reached its maxmemory. Raise that, or free some memory there. The same command then goes on from here.`,
  );
}

export function silentError(place: string): TailriskError {
  return new TailriskError(
    "QUEUE_FAILED",
    `Redis at ${place} has sent nothing for ${SILENT_SECONDS} s. Once it is back, the same command goes on from here.`,
  );
}

/** The error to show for a command that failed. */
export function redisError(place: string, error: unknown): TailriskError {
  if (error instanceof TailriskError) return error;
  if (isForbidden(error)) return forbiddenError(place, error);
  if (isOutOfMemory(error)) return fullError(place);
  return new TailriskError(
    "QUEUE_FAILED",
    `Redis at ${place} refused a command (${causeOf(error)}). Once that is mended, the same command goes on from here.`,
  );
}

/**
 * Calls `onSilence` whenever `seconds` pass without progress. Ticks are counted, since time that this process
 * spends busy or asleep says nothing of Redis. Returns what ends the watch.
 */
export function watchProgress(seconds: number, hasMoved: () => boolean, onSilence: () => void): () => void {
  let ticks = 0;
  const timer = setInterval(() => {
    ticks = hasMoved() ? 0 : ticks + 1;
    if (ticks > 0 && ticks % seconds === 0) onSilence();
  }, 1000);
  return () => clearInterval(timer);
}

/** Any byte is progress, however long a command takes. The roster keeps a sound connection from being idle. */
export function watchForSilence(client: Redis, onSilence: () => void): () => void {
  let last: { stream: unknown; bytes: number } | undefined;
  const hasMoved = (): boolean => {
    const [before, { stream, status }] = [last, client];
    last = status === "ready" ? { stream, bytes: stream.bytesRead } : undefined;
    // A new connection's greeting is no progress.
    return last !== undefined && before?.stream === stream && last.bytes > before.bytes;
  };
  return watchProgress(SILENT_SECONDS, hasMoved, onSilence);
}
