// The price files of a folder, grouped by what they tell of each day.
import { readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { loadBytes } from "../../src/files/read.js";
import { readSeries, type Series, seriesFromReturns, TailriskError } from "../../src/index.js";

export const KINDS = ["Realized variance", "Highs and lows", "Closes only"] as const;
export type Kind = (typeof KINDS)[number];

export interface Member {
  /** From the folder on. */
  file: string;
  kind: Kind;
  series: Series;
}

function filesIn(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new TailriskError("BAD_FILE", `${folder} is not a folder. Name a folder of price files.`);
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => !basename(file).startsWith(".") && statSync(join(folder, file)).isFile())
    .sort();
}

function withoutMeasures(series: Series): Series {
  const { measures, dates, returns, unit } = series;
  return measures ? seriesFromReturns({ dates, returns, unit }) : series;
}

/** A file with highs and lows counts twice: with them, and without. */
function kindsOf({ measures }: Series, closesOnly: boolean): Kind[] {
  if (closesOnly) return ["Closes only"];
  if (measures?.rv) return ["Realized variance"];
  return measures?.trueRange ? ["Highs and lows", "Closes only"] : ["Closes only"];
}

/** Subfolders are read too. A file that cannot be read is named in `notes`. */
export async function readPanel(folder: string, closesOnly: boolean, notes: string[]): Promise<Member[]> {
  const members: Member[] = [];
  for (const file of filesIn(folder)) {
    try {
      const series = await readSeries(await loadBytes(join(folder, file)));
      for (const kind of kindsOf(series, closesOnly))
        members.push({ file, kind, series: kind === "Closes only" ? withoutMeasures(series) : series });
    } catch (error) {
      if (!(error instanceof TailriskError)) throw error;
      notes.push(`Left out ${file}: ${error.message}`);
    }
  }
  return members;
}
