import { csv } from "../format/csv.js";
import type { Book } from "../present/portfolio.js";

export const HOLDING_COLUMNS = [
  "instrument",
  "value",
  "contribution",
  "alone",
  "without",
  "level",
  "warnings",
] as const;

export function holdingsCsv({ holdings, forecasts: [{ level }] }: Book): string {
  const rows = holdings.map(({ instrument, value, contribution, alone, without, warnings }) => {
    const said = warnings.map(({ code, message }) => `${code}: ${message}`).join(" ");
    return [instrument, value, contribution, alone, without, level, said];
  });
  return csv(HOLDING_COLUMNS, rows);
}
