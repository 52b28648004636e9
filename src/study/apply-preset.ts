import { checkChoice } from "../errors/checks.js";
import { grouped } from "../format/numbers.js";
import { spelledOut } from "../models/resolve.js";
import type { Series } from "../series/series.js";
import { PRESET_NAMES, PRESETS, type Preset } from "./presets.js";
import type { StudyDesign } from "./types.js";

/** Fills the options that the caller left out from the preset. `presetModels` gives the preset's models. */
export function applyPreset(series: Series, given: StudyDesign, notes: string[]): StudyDesign {
  if (given.preset === undefined) return given;
  const { levels, sides, lengths, sampling, options } =
    PRESETS[checkChoice(given.preset, PRESET_NAMES, "preset")];
  const own = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const rolling = given.window !== undefined || given.refit !== undefined || given.expanding === true;
  const inSample = given.inSample ?? (!lengths && !rolling);
  const base: StudyDesign = { levels, sides, inSample, ...options, ...(series.bars && sampling) };
  if (given.horizon !== undefined || inSample) base.horizons = undefined;
  if (inSample) base.refit = undefined;
  if (sampling?.kernel && given.kernel === undefined && !series.bars) {
    notes.push("The paper's noise correction needs bars, so the file's own measures are used as they are.");
  }
  const design = { ...base, ...own };
  if (!lengths || inSample) return design;
  const horizon = Math.max(design.horizon ?? 1, ...Array.from(design.horizons ?? []));
  return { ...design, ...fitLengths(lengths, series.dates.length - horizon + 1, given, notes) };
}

/** Shrinks the window first. Once it would be shorter than the test period, both shrink in proportion. */
function fitLengths(
  paper: NonNullable<Preset["lengths"]>,
  available: number,
  given: StudyDesign,
  notes: string[],
): { window: number; days: number } {
  const inProportion = Math.round((available * paper.days) / (paper.window + paper.days));
  const usualDays = available >= 2 * paper.days ? paper.days : inProportion;
  const days =
    given.days ??
    Math.max(1, given.window === undefined ? usualDays : Math.min(paper.days, available - given.window));
  const window = given.window ?? Math.max(1, Math.min(paper.window, available - days));
  if (
    (given.window === undefined && window < paper.window) ||
    (given.days === undefined && days < paper.days)
  ) {
    notes.push(
      `The paper has a window of ${grouped(paper.window)} days and tests ${grouped(paper.days)}. This series is ` +
        `shorter, so the window is ${grouped(window)} days and ${grouped(days)} are tested.`,
    );
  }
  return { window, days };
}

export function presetModels(preset: Preset, series: Series, notes: string[]): Preset["models"] {
  if (series.frequency !== "undated" || !preset.models.some((model) => spelledOut(model).seasonal))
    return preset.models;
  notes.push("The returns have no dates, so seasonal and gapAdjust are off.");
  return preset.models.map((model) =>
    typeof model === "string" ? model : { ...model, seasonal: false, gapAdjust: false },
  );
}
