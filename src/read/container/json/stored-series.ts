// A series that this library wrote as JSON, alone or within a study. Its closes would give other returns than its own.
import { listIn } from "../../../format/json.js";
import { MEASURE_NAMES, UNITS, type Unit } from "../../../series/series.js";
import { type Frame, frameOf, isNested } from "./frame.js";

export function storedSeries(root: unknown, notes: string[]): { frame: Frame; unit?: Unit } | undefined {
  const series = isNested(root) && "formatVersion" in root ? root.series : root;
  if (!isNested(series) || typeof series.frequency !== "string") return undefined;
  const [dates, returns] = [listIn(series.dates), listIn(series.returns)];
  const unit = UNITS.find((name) => name === series.unit);
  if (!dates || !returns || !unit) return undefined;

  const measures = isNested(series.measures) ? series.measures : {};
  const lists: [string, unknown[] | undefined][] = [
    ["date", series.frequency === "undated" ? [] : dates],
    [unit === "money" ? "profit" : "log return", returns],
    ...MEASURE_NAMES.map((name): [string, unknown[] | undefined] => [name, listIn(measures[name])]),
  ];
  const columns = lists.flatMap(([name, values]) => (values?.length ? [{ path: [name], values }] : []));
  notes.push("Read the returns and measures of a stored series, without its closes and bars.");
  const isUnfinished = series.unfinished === dates.at(-1);
  if (isUnfinished) notes.push("Left out its last day, which was cut short.");
  // A unit that was left open when the series was stored is still open.
  const isOpen = listIn(series.warnings)?.some(
    (warning) => isNested(warning) && warning.code === "AMBIGUOUS_UNIT",
  );
  return {
    frame: frameOf(columns, dates.length - Number(isUnfinished), true),
    unit: isOpen ? undefined : unit,
  };
}
