// Models against a yardstick, over a folder of price files.
import { checkInteger } from "../../src/errors/checks.js";
import { type ModelName, TailriskError } from "../../src/index.js";
import { blendOf } from "../../src/models/ensemble.js";
import { type Entrant, forecastsFrom, type Path } from "./forecasts.js";
import { KINDS, type Kind, type Member, readPanel } from "./panel.js";
import { type Score, type Summary, scoreOf, summaryOf } from "./scores.js";

export const YARDSTICK = "garch+t";

export interface Design {
  models: ModelName[];
  /** The longest is the yardstick's, and every model is judged on the days that follow it. */
  windows: number[];
  /** Those beyond a day are run on the longest window alone. */
  horizons: number[];
  closesOnly: boolean;
}

export const USUAL_DESIGN: Design = {
  models: ["pooled", YARDSTICK],
  windows: [1000, 250, 150, 60],
  horizons: [1, 10],
  closesOnly: false,
};

export interface Result extends Entrant, Summary {
  kind: Kind;
  series: number;
}

function entrantsOf({ models, windows, horizons }: Design): Entrant[] {
  return horizons.flatMap((horizon) =>
    (horizon === 1 ? windows : [Math.max(...windows)]).flatMap((window) =>
      models.map((model) => ({ model, window, horizon })),
    ),
  );
}

/** Gives the scores of each entrant, or the reason why it has none. */
function scorerOf({ series }: Member, longest: number): (entrant: Entrant) => Score[] | string {
  const known = new Map<string, Path[]>();
  const pathsOf = (entrant: Entrant): Path[] => {
    const key = `${entrant.model} ${entrant.window} ${entrant.horizon}`;
    if (!known.has(key)) known.set(key, forecastsFrom(longest, series, entrant));
    return known.get(key) as Path[];
  };
  return (entrant) => {
    try {
      const yardstick = pathsOf({ model: YARDSTICK, window: longest, horizon: entrant.horizon });
      const scores = pathsOf(entrant).map((path, target) => scoreOf(path, yardstick[target]));
      return scores.every(({ days }) => days > 0) ? scores : "No day has an outcome and both forecasts.";
    } catch (error) {
      if (!(error instanceof TailriskError)) throw error;
      return error.message;
    }
  };
}

function resultOf(
  entrant: Entrant,
  kind: Kind,
  scored: [Member, Score[] | string][],
  notes: string[],
): Result[] {
  const bySeries = scored.flatMap(([, scores]) => (typeof scores === "string" ? [] : [scores]));
  const left = scored.filter(([, scores]) => typeof scores === "string");
  if (left.length > 0) {
    const { model, window, horizon } = entrant;
    const files = bySeries.length === 0 ? "every file" : left.map(([{ file }]) => file).join(", ");
    notes.push(`${kind}, ${model}, window ${window}, horizon ${horizon}: left out ${files}. ${left[0][1]}`);
  }
  return bySeries.length === 0 ? [] : [{ ...entrant, kind, series: bySeries.length, ...summaryOf(bySeries) }];
}

export async function compareOnFolder(
  folder: string,
  design: Design,
): Promise<{ results: Result[]; notes: string[] }> {
  for (const window of design.windows) checkInteger(window, "window", 1);
  for (const horizon of design.horizons) checkInteger(horizon, "horizon", 1);
  const notes: string[] = [];
  const panel = await readPanel(folder, design.closesOnly, notes);
  // A misspelt name ends the run before any work is done.
  for (const model of design.models) if (panel.length > 0) blendOf(model, panel[0].series);

  const entrants = entrantsOf(design);
  const results = KINDS.flatMap((kind) => {
    const members = panel.filter((member) => member.kind === kind);
    const scores = members.map((member) => entrants.map(scorerOf(member, Math.max(...design.windows))));
    return entrants.flatMap((entrant, column) =>
      resultOf(
        entrant,
        kind,
        members.map((member, row) => [member, scores[row][column]]),
        notes,
      ),
    );
  });
  return { results, notes };
}
