import { randomUUID } from "node:crypto";
import { openSync, readSync, unlinkSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TailriskError } from "../errors/tailrisk-error.js";
import type { Shelf } from "../read/table/packed-rows.js";

/** Bytes wait in memory until there are so many, so a table of usual size never touches the disk. */
const BUFFER_BYTES = 2 ** 24;

/** Keeps bytes in a temporary file. The file has no name once it is open, so it goes with the process. */
export class DiskShelf implements Shelf {
  /** Where each piece begins among all that were put, and where the next will. */
  private readonly starts = [0];
  private readonly buffer = Buffer.allocUnsafe(BUFFER_BYTES);
  private written = 0;
  private file?: number;

  put(bytes: Uint8Array): number {
    const start = this.starts[this.starts.length - 1];
    if (start + bytes.length - this.written > BUFFER_BYTES) this.write(start - this.written);
    this.buffer.set(bytes, start - this.written);
    return this.starts.push(start + bytes.length) - 2;
  }

  take(place: number): Uint8Array {
    const [start, end] = [this.starts[place], this.starts[place + 1]];
    if (start >= this.written) return this.buffer.subarray(start - this.written, end - this.written);
    const piece = Buffer.allocUnsafe(end - start);
    readSync(this.file as number, piece, 0, piece.length, start);
    return piece;
  }

  private write(size: number): void {
    try {
      if (this.file === undefined) {
        const path = join(tmpdir(), `tailrisk-${randomUUID()}.tmp`);
        this.file = openSync(path, "wx+", 0o600);
        unlinkSync(path);
      }
      for (let done = 0; done < size; ) done += writeSync(this.file, this.buffer, done, size - done);
      this.written += size;
    } catch (cause) {
      throw new TailriskError(
        "BAD_FILE",
        `Cannot write a temporary file in ${tmpdir()} (${(cause as NodeJS.ErrnoException).code}). Make room there, or set TMPDIR to another folder.`,
        { cause },
      );
    }
  }
}
