import { csvLines } from "../format/csv.js";
import { tomorrowOf } from "../present/study.js";
import { shownUnit } from "../series/shown-unit.js";
import type { Study } from "../study/types.js";
import { FORECAST_COLUMNS, forecastCells } from "./forecast-cells.js";
import type { JobResult } from "./job.js";

const COLUMNS = [
  ...FORECAST_COLUMNS,
  "days",
  "hits",
  "expected_hits",
  "not_ok",
  "rank",
  "verdict",
  "notes",
  "error",
  "window",
  "warning_codes",
  "warnings",
] as const;

type Row = Partial<Record<(typeof COLUMNS)[number], string | number>>;

export const SUMMARY_HEADER = csvLines([COLUMNS]);

function lines(rows: Row[]): string {
  return csvLines(rows.map((row) => COLUMNS.map((column) => row[column])));
}

/** The reader's first note only says what was read. */
export function notesOf({ series, notes }: Study): string[] {
  return [...series.notes.slice(1), ...notes];
}

/** In the order of the study's rolls, then sides and levels, so that it does not depend on the ranks. */
export function summaryOf(instrument: string, study: Study): string {
  const tests = study.rolls.flatMap(({ model, horizon }) =>
    study.backtests.filter((test) => test.model === model && test.horizon === horizon),
  );
  return lines(
    tests.map((test): Row => {
      const { model, horizon, side, level, days, hits, verdict, statuses } = test;
      return {
        ...forecastCells(tomorrowOf(study, test), shownUnit(study.series), study.series.frequency),
        instrument,
        model,
        horizon,
        side,
        level,
        days,
        hits,
        expected_hits: test.expectedHits,
        not_ok: statuses.repaired + statuses.carried + statuses.failed,
        rank: test.ranking?.rank,
        verdict,
        notes: notesOf(study).length,
      };
    }),
  );
}

export function failure(instrument: string, error: string): JobResult {
  return { summary: lines([{ instrument, error }]), error, notes: 0, warnings: [], files: {} };
}
