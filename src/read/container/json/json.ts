// The table in a JSON document, however it is wrapped.
import { shown } from "../../../errors/checks.js";
import { TailriskError } from "../../../errors/tailrisk-error.js";
import { DAY } from "../../../series/calendar.js";
import { isKnownName } from "../../cells/column-names.js";
import { numericStamps } from "../../cells/numeric-stamps.js";
import { type Contents, cellText, MISSING_CELL, tabSeparated } from "../contents.js";
import { headerRows, levelsOf } from "../header-rows.js";
import { zonedWriter } from "../stamp-text.js";
import { findFrame } from "./find-frame.js";
import {
  areEpochs,
  type Column,
  dateColumn,
  type Frame,
  firstCells,
  hasNumbers,
  isDated,
  isNested,
  nameOf,
  withKeys,
} from "./frame.js";
import { parseJson } from "./parse.js";
import { storedSeries } from "./stored-series.js";

const MESSAGE_KEY = /err|message|msg|note|information|description|detail|reason/i;

/** A reply may list its errors, but not so many. */
const MOST_ERRORS = 10;

/** `start` is where the JSON begins in the text. */
export function readJson(contents: Contents, start: number, notes: string[]): Contents {
  const root = parseJson(contents, start);
  const stored = storedSeries(root, notes);
  const frame = stored?.frame ?? tableIn(root, notes);
  const columns = withKeys(frame);
  const dates = dateColumn({ ...frame, columns });
  const isLive = dates !== undefined && endsInLiveQuote(dates.values);
  if (isLive) notes.push("Left out the last row, a live quote from the same day as the row before.");
  const count = frame.rows - Number(isLive);
  if (dates) moveToStatedZone(dates, root, notes);
  // As pandas' index does, the dates come first, and have one name where the others have several.
  const others = columns.filter((column) => column !== dates);
  const names = namesOf(others);
  const hasIndex =
    dates !== undefined && (names.some((levels) => levels.length > 1) || nameOf(dates) === "index");
  const header = hasIndex ? headerRows(["date"], names) : headerRows([], namesOf(columns));
  const ordered = hasIndex ? [dates, ...others] : columns;
  function* rows(): Iterable<string[]> {
    for (let row = 0; row < count; row++)
      yield ordered.map(({ values }) => cellText(values[row] ?? MISSING_CELL));
  }
  return { ...tabSeparated(header, rows(), count), unit: stored?.unit };
}

function tableIn(root: unknown, notes: string[]): Frame {
  const frame = findFrame(root);
  const messages = textsUnder(MESSAGE_KEY, root).filter((text) => !/^(?:|ok|success\w*)$/i.test(text));
  const isDoubtful = messages.length > 0 && (frame?.rows ?? 0) <= MOST_ERRORS;
  if (!frame || !(isDated(frame) || (hasNumbers(frame) && !isDoubtful))) {
    const said =
      messages.length > 0
        ? `says ${JSON.stringify(messages.join("; ").slice(0, 400))}`
        : `is ${JSON.stringify(root).slice(0, 200)}`;
    throw new TailriskError(
      "BAD_FILE",
      `The JSON holds no table. It ${said}. If that is a server's reply, mend the request and fetch it again.`,
    );
  }
  if (frame.passedOver.length > 0) {
    const others = frame.passedOver.slice(0, 3).map(shown).join(", ");
    const place = frame.place.length > 0 ? `the table ${shown(frame.place.join("."))}` : "the largest table";
    notes.push(`Read only ${place} of the JSON, and not ${others}.`);
  }
  return frame;
}

/** The texts under such keys in the wrapping. Long lists and objects hold data, so only their start is searched. */
function textsUnder(pattern: RegExp, value: unknown, isUnder = false): string[] {
  if (!isNested(value)) return isUnder && typeof value === "string" ? [value] : [];
  if (Array.isArray(value))
    return value.slice(0, MOST_ERRORS).flatMap((item) => textsUnder(pattern, item, isUnder));
  const keys = Object.keys(value).slice(0, 100);
  return keys.flatMap((key) => textsUnder(pattern, value[key], isUnder || pattern.test(key)));
}

/** Servers add the latest price to daily rows, even where its day has a row already. */
function endsInLiveQuote(dates: unknown[]): boolean {
  const cells = firstCells(dates.slice(-20));
  const parse = cells.length > 5 && areEpochs(cells) && numericStamps(cells)?.parser();
  if (!parse) return false;
  const [last, ...earlier] = cells.map((cell) => parse(cell)).reverse();
  const dayOf = (stamp: number): number => Math.floor(stamp / DAY);
  const isDaily = new Set(earlier.map(dayOf)).size === earlier.length;
  return isDaily && last > earlier[0] && dayOf(last) === dayOf(earlier[0]);
}

/** Epochs fall on the wrong day in UTC for some exchanges, so a zone that the reply names is their clock. */
function moveToStatedZone(dates: Column, root: unknown, notes: string[]): void {
  const sample = firstCells(dates.values);
  if (!areEpochs(sample)) return;
  const zones = new Set(textsUnder(/time.?zone|^tz$/i, root).filter((zone) => zone.includes("/")));
  const [zone] = zones;
  const [write, parse] = [zones.size === 1 && zonedWriter(zone), numericStamps(sample)?.parser()];
  // Whole days in UTC are dates, not instants.
  if (!write || !parse || sample.every((cell) => parse(cell) % DAY === 0)) return;
  dates.values = dates.values.map((value) => {
    const instant = parse(String(value));
    return Number.isNaN(instant) ? value : write(instant);
  });
  notes.push(`Read the epochs in ${zone}, which the JSON names; the option timeZone sets another clock.`);
}

/** A column's last key names it. Where that is not enough, the key before it is a level of the header too. */
function namesOf(columns: Column[]): string[][] {
  const named = columns.map(nameOf).filter((name) => name !== "");
  const depth = new Set(named).size < named.length ? 2 : 1;
  return columns.map(({ path }) => path.slice(-depth).flatMap(levelsOf).map(singular));
}

/** A list is often named in the plural: "prices", "closes". */
function singular(name: string): string {
  return /[a-z]{3}s$/i.test(name) && !isKnownName(name) && isKnownName(name.slice(0, -1))
    ? name.slice(0, -1)
    : name;
}
