// Jobs and results as they lie in Redis. Whatever comes from there is checked before it is used.
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { TailriskError } from "../../errors/tailrisk-error.js";
import type { InstrumentRows } from "../../read/instruments/split-instruments.js";
import { MOST_BYTES } from "../../read/limits.js";
import { isComplete } from "../../read/table/packed-rows.js";
import { type Job, type JobData, type JobResult, RESULT_FILES } from "../job.js";

/** Redis takes no value over 512 MiB. */
const MOST_PACKED_BYTES = 500 * 2 ** 20;

/** The data of a BullMQ job. `bytes` is the size of its input's parcel. */
export interface Ticket {
  name: string;
  bytes: number;
}

/** What a worker returns: the size of the result's parcel and whether Redis had room, or that the input was lost. */
export type Receipt = { bytes: number; isStored: boolean } | "lost";

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isSize(value: unknown): value is number {
  return Number.isInteger(value) && Number(value) > 0 && Number(value) <= MOST_PACKED_BYTES;
}

function foreignError(what: string): TailriskError {
  return new TailriskError(
    "WORKER_FAILED",
    `The ${what} is not one of tailrisk's. Keep other programs off this queue, or use --queue.`,
  );
}

export function ticketFrom(data: unknown): Ticket {
  if (isRecord(data) && typeof data.name === "string" && isSize(data.bytes))
    return { name: data.name, bytes: data.bytes };
  throw foreignError("job");
}

export function receiptFrom(value: unknown): Receipt {
  if (value === "lost") return value;
  if (isRecord(value) && isSize(value.bytes))
    return { bytes: value.bytes, isStored: value.isStored === true };
  throw foreignError("result");
}

/** A parcel is a line of JSON and then any bytes, gzipped together. */
export async function pack(head: object, body: Uint8Array = new Uint8Array()): Promise<Buffer> {
  const whole = Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), body]);
  const packed = await promisify(gzip)(whole, { level: 1 });
  if (packed.length <= MOST_PACKED_BYTES) return packed;
  throw new TailriskError(
    "LIMIT_EXCEEDED",
    "It is too large for Redis. Run this instrument without --redis.",
  );
}

/** Undefined if the parcel is not whole. */
async function unpack(parcel: Buffer): Promise<{ head: unknown; body: Uint8Array } | undefined> {
  try {
    const whole = await promisify(gunzip)(parcel, { maxOutputLength: 2 * MOST_BYTES });
    const end = whole.indexOf("\n");
    return {
      head: JSON.parse(whole.toString("utf8", 0, end)),
      body: new Uint8Array(whole.subarray(end + 1)),
    };
  } catch {
    return undefined;
  }
}

export function packJob(job: Job): Promise<Buffer> {
  if ("content" in job) return pack({ ...job, content: undefined }, job.content);
  const { cells, lines, ...rows } = job.rows;
  return pack({ ...job, rows: { ...rows, lines: [...lines] } }, cells);
}

/** Undefined if the rows are not complete. */
function dataFrom(rows: unknown, body: Uint8Array): JobData | undefined {
  if (rows === undefined) return { content: body };
  if (!isRecord(rows) || !isRecord(rows.spelling)) return undefined;
  const { names, spelling, lines } = rows;
  if (!Array.isArray(names) || !names.every((name) => typeof name === "string")) return undefined;
  if (!Array.isArray(lines)) return undefined;
  const unpacked: InstrumentRows = { ...rows, names, spelling, cells: body, lines: Uint32Array.from(lines) };
  return isComplete(unpacked) ? { rows: unpacked } : undefined;
}

/** Undefined if the parcel is not whole. The reader and the study check the options inside, as any caller's. */
export async function jobFrom(parcel: Buffer): Promise<Job | undefined> {
  const unpacked = await unpack(parcel);
  if (!unpacked) return undefined;
  const { name, read, design, reports, rows } = isRecord(unpacked.head) ? unpacked.head : {};
  const data = dataFrom(rows, unpacked.body);
  if (data && typeof name === "string" && typeof reports === "boolean" && isRecord(read) && isRecord(design))
    return { name, read, design, reports, ...data };
  throw foreignError("job");
}

/** Undefined if the parcel is not whole. */
export async function resultFrom(parcel: Buffer): Promise<JobResult | undefined> {
  const unpacked = await unpack(parcel);
  if (!unpacked) return undefined;
  const result = unpacked.head;
  const isFile = ([name, text]: [string, unknown]): boolean =>
    (RESULT_FILES as readonly string[]).includes(name) && typeof text === "string";
  const isSound =
    isRecord(result) &&
    typeof result.summary === "string" &&
    typeof result.notes === "number" &&
    Array.isArray(result.warnings) &&
    result.warnings.every(isRecord) &&
    typeof (result.error ?? "") === "string" &&
    isRecord(result.files) &&
    Object.entries(result.files).every(isFile);
  if (isSound) return result as unknown as JobResult;
  throw foreignError("result");
}
