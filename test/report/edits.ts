import { readFileSync } from "node:fs";
import { TailriskError } from "../../src/index.js";
import { parseStudy, renderReport } from "../../src/report/index.js";
import { HOSTILE } from "./studies.js";

// Written by release 0.1 from simulated bars. Later releases must open it as it is, so never write it again.
export const FORMAT_1 = readFileSync(new URL("stored/study-format-1.json", import.meta.url), "utf8");

export function edited(change, json = FORMAT_1) {
  const value = JSON.parse(json);
  change(value);
  return JSON.stringify(value);
}

/** The keys that lead to each value, taking the first element of each list. */
export function pathsIn(value, path = []) {
  if (typeof value !== "object" || value === null) return [path];
  const keys = Array.isArray(value)
    ? Object.keys(value).slice(0, typeof value[0] === "object" ? 2 : 1)
    : Object.keys(value);
  return [path, ...keys.flatMap((key) => pathsIn(value[key], [...path, key]))];
}

export const FIELDS = pathsIn(JSON.parse(FORMAT_1)).slice(1);

/** The edits to these fields that were neither refused nor shown as text. */
export function faultsOfEditing(paths, json = FORMAT_1) {
  const faults = [];
  for (const path of paths) {
    for (const replacement of [HOSTILE, undefined]) {
      const text = edited((study) => {
        path.slice(0, -1).reduce((inner, key) => inner[key], study)[path.at(-1)] = replacement;
      }, json);
      try {
        if (renderReport(parseStudy(text)).includes("<img")) faults.push(`${path}: markup`);
      } catch (error) {
        if (!(error instanceof TailriskError)) faults.push(`${path}: ${error}`);
      }
    }
  }
  return faults;
}
