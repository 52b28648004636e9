import { TailriskError } from "../errors/tailrisk-error.js";
import { jsonText } from "../format/json-text.js";
import { distinctWarnings } from "../present/warnings.js";
import { forecastsCsv } from "../report/forecasts-csv.js";
import { renderReport } from "../report/render-report.js";
import { study } from "../study/study.js";
import { ownExclusions } from "./exclusions.js";
import type { Job, JobResult } from "./job.js";
import { seriesOfJob } from "./load-series.js";
import { failure, notesOf, summaryOf } from "./summary.js";

const namesLine = (text: string): boolean => /\blines? \d/i.test(text);

/** Bad data are a result like any other, since they would be bad again. */
export async function runJob(job: Job): Promise<JobResult> {
  const { name, design, reports } = job;
  try {
    const series = await seriesOfJob(job);
    const { exclude, notes } = ownExclusions(series, design);
    const result = await study(series, { ...design, exclude, workers: 1 });
    result.notes.push(...notes);
    return {
      summary: summaryOf(name, result),
      notes: notesOf(result).length,
      warnings: distinctWarnings(result.tomorrow),
      namesLines: series.notes.some(namesLine),
      files: {
        "study.json": `${jsonText(result)}\n`,
        "forecasts.csv": forecastsCsv(result),
        ...(reports && { "report.html": renderReport(result, { title: name }) }),
      },
    };
  } catch (error) {
    if (!(error instanceof TailriskError) || error.code === "UNSUPPORTED_ENGINE") throw error;
    return { ...failure(name, error.message), namesLines: namesLine(error.message) };
  }
}
