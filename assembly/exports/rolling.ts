import { Doubles } from "../doubles";
import { Law } from "../laws/law";
import { Dates } from "../models/dates";
import { Filter, FilterInput } from "../models/filter";
import { Outcome } from "../models/outcome";
import { Horizon } from "../models/simulator";
import { Forecaster } from "../rolling/forecaster";
import { Tail, TailInput } from "../tails/tail";

export function filterInput(
  columns: Doubles,
  count: i32,
  days: i32,
  settings: Doubles,
  law: Law,
  dates: Dates | null,
): FilterInput {
  return new FilterInput(columns, count, days, settings, law, dates);
}

export function datesInput(days: Doubles, daysBefore: Doubles, lists: Doubles, horizon: i32): Dates {
  return new Dates(days, daysBefore, lists, horizon);
}

export function tailInput(
  capacity: i32,
  lossSign: f64,
  probabilities: Doubles,
  levelCount: i32,
  settings: Doubles,
): TailInput {
  return new TailInput(capacity, lossSign, probabilities, levelCount, settings);
}

export function horizonOf(days: i32, paths: i32, seed: f64): Horizon {
  return { days, paths: (paths + 1) & ~1, seed };
}

export function forecasterOf(filter: Filter, filterRows: Doubles, slots: i32, horizon: Horizon): Forecaster {
  return new Forecaster(filter, filterRows, slots, horizon);
}

export function markAsRepair(forecaster: Forecaster): void {
  forecaster.bestOutcome = Outcome.Repaired;
}

export function addTail(forecaster: Forecaster, tail: Tail, rows: Doubles): void {
  forecaster.addTail(tail, rows);
}

export function moveToWindow(forecaster: Forecaster, start: i32, days: i32, refit: bool, slot: i32): i32 {
  const dates = forecaster.filter.dates;
  if (dates) dates.selectForecast(slot);
  return forecaster.moveTo(start, days, refit);
}

export function writeForecasts(forecaster: Forecaster, day: i32, slot: i32, realized: f64): void {
  forecaster.write(day, slot);
  forecaster.writePit(day, slot, realized);
}

export function passesOf(filter: Filter): i32 {
  return filter.passes();
}
