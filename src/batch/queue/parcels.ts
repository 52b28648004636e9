// A job's input and its result lie beside the job in Redis, each as one value that travels in small pieces.
// BullMQ sends a job's data in one piece while the job's lock runs, so a job holds only their sizes.
import { setTimeout as sleep } from "node:timers/promises";
import { semaphore } from "../semaphore.js";
import { type Connection, OWN_BUILD } from "./connection.js";
import { SendWindow } from "./send-window.js";
import { isOutOfMemory } from "./trouble.js";

export const DAY_SECONDS = 86_400;
const PIECE_BYTES = 2 ** 14;

/** Left free for locks and connections. In a Redis that is quite full, no worker can take a job. */
const MARGIN_BYTES = 2 ** 19;
/** Redis's allocator rounds a size up by as much as a quarter. */
const ROUNDING = 1.25;
const PATIENCE_MS = 10_000;

/** Sets `room` to the bytes left under maxmemory. Where a script may not ask, writes fail when they must. */
const ROOM = `
local info = redis.pcall('INFO', 'memory')
local most = type(info) == 'string' and tonumber(info:match('\\nmaxmemory:(%d+)')) or 0
local room = most > 0 and most - tonumber(info:match('\\nused_memory:(%d+)')) or 2^50`;

/** Takes a parcel's whole room in one step, so that machines cannot count on the same bytes. */
const RESERVE = `
if redis.call('STRLEN', KEYS[1]) == tonumber(ARGV[1]) then return 1 end
redis.call('DEL', KEYS[1])
${ROOM}
if room < tonumber(ARGV[2]) then return 0 end
redis.call('SETRANGE', KEYS[1], ARGV[1] - 1, ' ')
return redis.call('EXPIRE', KEYS[1], ${DAY_SECONDS})`;

export type Part = "input" | "result";

/** How a parcel shares a Redis that is short of memory. */
interface Sharing {
  /** Bytes that must be free after it. */
  spare?(): number;
  /** Whether room is sure to come, so that there is no reason to give up. */
  isRoomComing?(): boolean;
  onReserved?(): void;
  onRefused(): unknown;
}

export class Parcels {
  private readonly window = new SendWindow();
  private readonly inLine = semaphore(1);
  /** All parcels share one wait, so that many which can never fit do not wait one after another. */
  private refusedSince?: number;

  constructor(private readonly connection: Connection) {}

  /** Waits for room. Returns false if none comes. */
  async store(id: string, part: Part, bytes: Buffer, sharing: Sharing): Promise<boolean> {
    const key = this.keyOf(id, part);
    const { client } = this.connection;
    if (!(await this.inLine(() => this.reserve(key, bytes.length, sharing)))) return false;
    try {
      await this.inPieces(bytes.length, (start, end) =>
        // The value is made anew, without its expiry, if Redis has lost it meanwhile.
        Promise.all([
          client.setrange(key, start, bytes.subarray(start, end)),
          client.expire(key, DAY_SECONDS),
        ]),
      );
      return true;
    } catch (error) {
      if (!isOutOfMemory(error)) throw error;
      await client.del(key);
      return false;
    }
  }

  /** What Redis has lost comes back as zeros, which fail the checksum of the gzip inside. */
  async fetch(id: string, part: Part, size: number): Promise<Buffer> {
    const bytes = Buffer.alloc(size);
    await this.inPieces(size, async (start, end) => {
      (await this.connection.client.getrangeBuffer(this.keyOf(id, part), start, end - 1)).copy(bytes, start);
    });
    return bytes;
  }

  async remove(id: string, ...parts: Part[]): Promise<void> {
    await this.connection.client.del(...parts.map((part) => this.keyOf(id, part)));
  }

  /** The size of the largest parcel that fits now, and whether Redis is past its limit and refuses all writes. */
  async room(): Promise<{ bytes: number; isExhausted: boolean }> {
    const room = Number(await this.connection.client.eval(`${ROOM}\nreturn room`, 0));
    return { bytes: (room - MARGIN_BYTES) / ROUNDING, isExhausted: room <= 0 };
  }

  private async reserve(key: string, size: number, sharing: Sharing): Promise<boolean> {
    for (let pause = 10; ; pause = Math.min(2 * pause, 500)) {
      const isRoomComing = sharing.isRoomComing?.();
      const needed = Math.ceil(ROUNDING * (size + (sharing.spare?.() ?? 0)) + MARGIN_BYTES);
      const isReserved = await this.connection.client
        .eval(RESERVE, 1, key, size, needed)
        .catch((error) => (isOutOfMemory(error) ? 0 : Promise.reject(error)));
      if (isReserved || isRoomComing) this.refusedSince = undefined;
      else this.refusedSince ??= performance.now();
      if (isReserved) {
        sharing.onReserved?.();
        return true;
      }
      await sharing.onRefused();
      if (performance.now() - (this.refusedSince ?? Infinity) > PATIENCE_MS) return false;
      await sleep(pause);
    }
  }

  /** After a failure it sends no more, and waits for the pieces in flight. */
  private async inPieces(
    size: number,
    move: (start: number, end: number) => Promise<unknown>,
  ): Promise<void> {
    const errors: unknown[] = [];
    const pieces = Array.from({ length: Math.ceil(size / PIECE_BYTES) }, (_, i) =>
      this.window.carry(async () => {
        if (errors.length > 0) return;
        await move(i * PIECE_BYTES, Math.min((i + 1) * PIECE_BYTES, size)).catch((error) =>
          errors.push(error),
        );
      }),
    );
    await Promise.all(pieces);
    if (errors.length > 0) throw errors[0];
  }

  private keyOf(id: string, part: Part): string {
    return `${this.connection.prefix}:${OWN_BUILD}:${id}:${part}`;
  }
}
