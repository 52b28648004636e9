// One instrument's work, and what comes of it. Both are plain data, for threads and queues.

import { createHash } from "node:crypto";
import type { InstrumentRows } from "../read/instruments/split-instruments.js";
import type { ReadOptions } from "../read/options.js";
import type { Warning } from "../series/warning.js";
import type { StudyDesign } from "../study/types.js";
import { BUILD } from "../version.js";

export interface JobSettings {
  read: ReadOptions;
  design: StudyDesign;
  /** Whether to write report.html too. */
  reports: boolean;
}

/** A whole file's bytes, or an instrument's rows of a table. */
export type JobData = { content: Uint8Array } | { rows: InstrumentRows };

export type Job = JobSettings & JobData & { name: string };

export const RESULT_FILES = ["study.json", "forecasts.csv", "report.html"] as const;

export interface JobResult {
  /** The instrument's lines of summary.csv. */
  summary: string;
  /** Why there is no study. */
  error?: string;
  /** How many notes the data and the study have. */
  notes: number;
  /** Those of the summary's rows: the first with each code and date. */
  warnings: Warning[];
  /** Whether the error or a note names a line of the input. */
  namesLines?: boolean;
  files: Partial<Record<(typeof RESULT_FILES)[number], string>>;
}

export function sha256(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");
}

/** Equal for jobs that give the same result. */
export function keyOf(job: Job): string {
  return "rows" in job ? sha256(keyWithoutLines(job), job.rows.lines.join()) : keyWithoutLines(job);
}

/**
 * Equal for jobs that give the same result but for the lines that it names. New rows for one instrument of a
 * table move the others' lines, which is no reason to study those again.
 */
export function keyWithoutLines(job: Job): string {
  if ("content" in job) {
    const { content, ...rest } = job;
    return hashOf(rest, content);
  }
  const { names, spelling, cells } = job.rows;
  return hashOf({ ...job, rows: { names, spelling } }, cells);
}

function hashOf(settings: object, data: Uint8Array): string {
  const sorted = (_: string, value: unknown): unknown =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return sha256(JSON.stringify([BUILD, settings], sorted), data);
}
