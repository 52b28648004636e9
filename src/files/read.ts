import { createReadStream, readFileSync, readSync, statSync } from "node:fs";
import { lstat, open, stat } from "node:fs/promises";
import { basename } from "node:path";
import { TailriskError } from "../errors/tailrisk-error.js";
import type { ByteSource } from "../read/container/bytes.js";
import { MOST_BYTES, pastLimit } from "../read/limits.js";

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file. Check the path",
  EISDIR: "it is a folder. Name a file in it",
  ELOOP: "its links lead in a circle. Mend them",
  EACCES: "permission is denied. Check who may read it",
};

/** `-` is standard input. Errors call the file `name`. */
export async function loadBytes(path: string, name = path): Promise<Uint8Array> {
  const tooLarge = (): TailriskError => pastLimit(`The input is larger than ${MOST_BYTES / 2 ** 20} MiB`);
  try {
    // Over a folder of thousands of files, the asynchronous calls take several times the processor time.
    const status = path === "-" ? undefined : statSync(path);
    if (status?.isFile() && status.size > MOST_BYTES) throw tooLarge();
    if (status?.isFile()) return readFileSync(path);
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of status ? createReadStream(path) : process.stdin) {
      size += chunk.length;
      if (size > MOST_BYTES) throw tooLarge();
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (cause) {
    if (cause instanceof TailriskError) throw cause;
    const { code = "", message } = cause as NodeJS.ErrnoException;
    const isDangling = code === "ENOENT" && (await lstat(path).catch(() => undefined))?.isSymbolicLink();
    const fault = isDangling ? "it links to a file that is not there. Mend the link" : FILE_FAULTS[code];
    throw new TailriskError("BAD_FILE", `Cannot read ${name}: ${fault ?? message}.`, { cause });
  }
}

/** A data file's name without its folder and endings. */
export function titleOf(file: string): string | undefined {
  return file === "-"
    ? undefined
    : basename(file).replace(/(?<=.)\.(?:[a-z]{3,4}|parquet|jsonl|ndjson|pq)(?:\.gz|\.zip)?$/i, "");
}

/** Smaller files are quicker to read whole. */
const LARGE_BYTES = 2 ** 23;

/** As `loadBytes`, but a large file stays on the disk, and is read piece by piece while `use` runs. */
export async function withByteSource<T>(path: string, use: (source: ByteSource) => Promise<T>): Promise<T> {
  const status = path === "-" ? undefined : await stat(path).catch(() => undefined);
  const isLarge = status?.isFile() && status.size > LARGE_BYTES && status.size <= MOST_BYTES;
  const file = isLarge ? await open(path).catch(() => undefined) : undefined;
  if (!status || !file) return use(await loadBytes(path));
  const { size: length } = status;
  const subarray = (start: number, end: number): Uint8Array => {
    const piece = Buffer.allocUnsafe(Math.max(Math.min(end, length) - start, 0));
    if (readSync(file.fd, piece, 0, piece.length, start) === piece.length) return piece;
    throw new TailriskError(
      "BAD_FILE",
      `${path} changed while it was being read. Run the command again once it is whole.`,
    );
  };
  return use({ length, subarray }).finally(() => file.close());
}
