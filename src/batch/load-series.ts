import type { ReadOptions } from "../read/options.js";
import { readInstrument } from "../read/read-instrument.js";
import { readSeries } from "../read/read-series.js";
import type { Series } from "../series/series.js";
import type { JobData } from "./job.js";

export async function seriesOfJob(job: JobData & { read: ReadOptions }): Promise<Series> {
  return "rows" in job ? readInstrument(job.rows, job.read) : readSeries(job.content, job.read);
}
