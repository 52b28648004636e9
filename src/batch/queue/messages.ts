// Jobs and results as they lie in Redis. Whatever comes from there is checked before it is used.
import { promisify } from "node:util";
import { gunzip, gzip } from "node:zlib";
import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import type { InstrumentRows } from "../../read/instruments/split-instruments.js";
import { MOST_BYTES } from "../../read/limits.js";
import { isComplete } from "../../read/table/packed-rows.js";
import { VERSION } from "../../version.js";
import { type Job, type JobData, type JobResult, type JobSettings, RESULT_FILES } from "../job.js";

/** Redis takes no longer value, and base64 adds a third. */
const MOST_PACKED_BYTES = 350 * 2 ** 20;

export interface JobMessage extends JobSettings {
  version: string;
  name: string;
  /** A message has `content` or `rows`. Each of `content`, `cells` and `lines` is gzipped, in base64. */
  content?: string;
  rows?: Omit<InstrumentRows, "cells" | "lines"> & { cells: string; lines: string };
}

/** Takes the job's place, since BullMQ would copy a return value into its stream of events. */
export interface ResultMessage {
  result: string;
}

async function pack(content: Uint8Array | string): Promise<string> {
  const packed = await promisify(gzip)(content, { level: 1 });
  if (packed.length <= MOST_PACKED_BYTES) return packed.toString("base64");
  throw new TailriskError(
    "LIMIT_EXCEEDED",
    "It is too large for Redis. Run this instrument without --redis.",
  );
}

function unpack(text: string): Promise<Buffer> {
  return promisify(gunzip)(Buffer.from(text, "base64"), { maxOutputLength: MOST_BYTES });
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isResultMessage(data: unknown): data is ResultMessage {
  return isRecord(data) && typeof data.result === "string";
}

export async function jobMessage(job: Job): Promise<JobMessage> {
  if ("content" in job) return { ...job, version: VERSION, content: await pack(job.content) };
  const [cells, lines] = await Promise.all([pack(job.rows.cells), pack(job.rows.lines.join())]);
  return { ...job, version: VERSION, rows: { ...job.rows, cells, lines } };
}

/** Undefined if the message holds neither a file nor complete rows. */
async function dataFrom({ content, rows }: Record<string, unknown>): Promise<JobData | undefined> {
  if (typeof content === "string") return { content: await unpack(content) };
  if (!isRecord(rows)) return undefined;
  const { names, spelling, isWide, cells, lines } = rows;
  if (!Array.isArray(names) || !names.every((name) => typeof name === "string")) return undefined;
  if (!isRecord(spelling) || typeof cells !== "string" || typeof lines !== "string") return undefined;
  const unpacked = {
    names,
    spelling,
    ...(isWide === true && { isWide }),
    cells: await unpack(cells),
    lines: Uint32Array.from((await unpack(lines)).toString().split(","), Number),
  };
  return isComplete(unpacked) ? { rows: unpacked } : undefined;
}

/** The options inside are checked by the reader and the study, as any caller's are. */
export async function jobFrom(data: unknown): Promise<Job> {
  const malformed = new TailriskError(
    "WORKER_FAILED",
    "The job is not one of tailrisk's. Keep other programs off this queue, or use --queue.",
  );
  if (!isRecord(data) || typeof data.version !== "string") throw malformed;
  const { version, name, read, design, reports } = data;
  if (version !== VERSION) {
    throw new TailriskError(
      "WORKER_FAILED",
      `A worker of version ${VERSION} refused this job of version ${shown(version)}. Install one version on all machines.`,
    );
  }
  if (typeof name !== "string" || typeof reports !== "boolean" || !isRecord(read) || !isRecord(design))
    throw malformed;
  const jobData = await dataFrom(data).catch(() => undefined);
  if (jobData === undefined) throw malformed;
  return { name, read, design, reports, ...jobData };
}

export async function resultMessage(result: JobResult): Promise<ResultMessage> {
  return { result: await pack(JSON.stringify(result)) };
}

export async function resultFrom(data: unknown): Promise<JobResult> {
  const result: unknown =
    isResultMessage(data) &&
    (await unpack(data.result)
      .then((bytes) => JSON.parse(bytes.toString()))
      .catch(() => undefined));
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
  throw new TailriskError(
    "WORKER_FAILED",
    "The queue gave back something that is not a result. Keep other programs off it, or use --queue.",
  );
}
