// Finds the table in a JSON value from the inside out: lists give frames, and each object puts its frames together.
import { shown } from "../../../errors/checks.js";
import { TailriskError } from "../../../errors/tailrisk-error.js";
import { counted } from "../../../format/counts.js";
import { INSTRUMENT, INSTRUMENT_LABEL, isKnownName, plainName } from "../../cells/column-names.js";
import {
  areDates,
  type Frame,
  hasNumbers,
  isDated,
  isNested,
  type Json,
  joinFrames,
  nameOf,
  stackFrames,
  withKeys,
} from "./frame.js";
import { listFrame, type NameFinder } from "./list-frame.js";

const NAMES_KEY = /col|field|head|names|keys|titles|labels/i;

/** A label of this name tells instruments apart only where they share a date, so pages and years are joined. */
const LOOSE_LABEL = "series";

export function findFrame(value: unknown, namesFor?: NameFinder): Frame | undefined {
  if (!isNested(value)) return undefined;
  if (Array.isArray(value)) return fromItems(value, undefined, namesFor);
  const keys = Object.keys(value);
  const isFiled = areDates(keys) || keys.every((key) => /^\d+$/.test(key));
  return isFiled ? fromItems(Object.values(value), keys, namesFor) : fromParts(value, namesFor);
}

/** The items of a list, or of an object that files them by date or number, are rows unless they hold tables. */
function fromItems(items: unknown[], keys: string[] | undefined, namesFor?: NameFinder): Frame | undefined {
  if (items.length === 0) return undefined;
  const byDate = areDates(keys ?? []);
  const isTable = (frame: Frame): boolean =>
    byDate ? frame.byRow && !frame.keys : isDated(frame) && withKeys(frame).length > 1;
  const tables = items.flatMap((item, i) => {
    const frame = holdsRows(item) ? findFrame(item, namesFor) : undefined;
    const isWrapper = items.length === 1 && !byDate;
    return frame && hasNumbers(frame) && (isWrapper || isTable(frame)) ? [{ frame, i }] : [];
  });
  // A few records may hold a small table of their own, such as a day's payouts.
  const innerRows = tables.reduce((sum, { frame }) => sum + frame.rows, 0);
  if (innerRows < items.length / 2) return listFrame(items, keys, namesFor);
  if (tables.length === 1 && !byDate) return tables[0].frame;
  const frames = tables.map(({ frame }) => frame);
  const labels = tables.map(({ i }) => keys?.[i] ?? labelIn(items[i]));
  const isYear = (label?: string): boolean => /^(?:19|20)\d\d$/.test(label ?? "");
  const areSymbols = labels.every((label) => label !== undefined) && !labels.every(isYear);
  const name = byDate ? "date" : areSymbols ? "symbol" : LOOSE_LABEL;
  return stackFrames(
    frames,
    name,
    labels.map((label, i) => label ?? `part ${i + 1}`),
  );
}

/** A flat record or a flat array is a row itself, unless it is filed by date. */
function holdsRows(item: unknown): boolean {
  if (!isNested(item)) return false;
  const values = Array.isArray(item) ? item : Object.values(item);
  return values.some(isNested) || (!Array.isArray(item) && /^\d/.test(Object.keys(item)[0] ?? ""));
}

/** The name of the instrument that stands beside a table, or in its metadata. */
function labelIn(item: unknown): string | undefined {
  if (!isNested(item) || Array.isArray(item)) return undefined;
  const fields = [item, ...Object.values(item).filter((value) => isNested(value) && !Array.isArray(value))]
    .flatMap((part) => Object.entries(part as Json).slice(0, 50))
    .filter(([, value]) => typeof value === "string");
  const byName = new Map(fields.map(([key, value]) => [plainName(key), value as string]));
  return byName.get(
    [...INSTRUMENT, ...INSTRUMENT_LABEL].find((name) => name !== "id" && byName.has(name)) ?? "",
  );
}

interface Part {
  key: string;
  frame: Frame;
}

/** An object's likeliest frame, with the columns that stand beside it or the tables that are like it. */
function fromParts(object: Json, outerNames?: NameFinder): Frame | undefined {
  const nameLists = Object.entries(object).filter(([key, value]) => NAMES_KEY.test(key) && namesIn(value));
  const usedNames = new Set<string>();
  const namesFor: NameFinder = (width) => {
    const [key, list] = nameLists.find(([, value]) => namesIn(value)?.length === width) ?? [];
    if (key !== undefined) usedNames.add(key);
    return namesIn(list) ?? outerNames?.(width);
  };
  const parts = Object.entries(object)
    .map(([key, value]) => ({ key, frame: findFrame(value, namesFor) }))
    .filter((part): part is Part => part.frame !== undefined && !usedNames.has(part.key));
  if (parts.length === 0) return undefined;

  const scores = parts.map(({ frame }) => score(frame));
  const best = parts[scores.indexOf(scores.reduce((most, next) => Math.max(most, next)))];
  const isWhole =
    best.frame.byRow || (!best.frame.keys && best.frame.columns.length > 1 && isDated(best.frame));
  const alike = isWhole ? parts.filter(({ frame }) => haveSameColumns(frame, best.frame)) : [];
  const used =
    alike.length > 1 ? alike : parts.filter((part) => part === best || standsBeside(part, best.frame));
  // pandas files a lone column under "data", and its name beside it.
  const columnName = (key: string): string =>
    key === "data" && "index" in object && typeof object.name === "string" ? object.name : key;
  const frame =
    alike.length > 1
      ? stackFrames(
          alike.map(({ frame }) => frame),
          "symbol",
          alike.map(({ key }) => key),
        )
      : joinFrames(used.map(({ key, frame }) => under(columnName(key), frame)));
  const isUsed = new Set(used);
  if (!isDated(frame))
    refuseUnequal(
      best,
      parts.filter((part) => !isUsed.has(part)),
    );
  const others = parts.filter((part) => !isUsed.has(part) && isDated(part.frame) && hasNumbers(part.frame));
  return {
    ...frame,
    place: used.length === 1 ? [best.key, ...best.frame.place] : [],
    passedOver: [...others.map(({ key }) => key), ...best.frame.passedOver],
  };
}

/** Values must not be read without the dates that were meant for them. */
function refuseUnequal(values: Part, others: Part[]): void {
  const dates = others.find(({ frame }) => isDated(frame) && withKeys(frame).length === 1);
  if (dates === undefined) return;
  throw new TailriskError(
    "BAD_FILE",
    `In the JSON, ${shown(dates.key)} has ${counted(dates.frame.rows, "value")}, and ${shown(values.key)} has ${values.frame.rows}. Give each row its date.`,
  );
}

/** Names as text, as pandas' tuples, or as records that describe a column each. */
function namesIn(value: unknown): string[] | undefined {
  const list = typeof value === "string" ? value.split(",") : value;
  if (!Array.isArray(list)) return undefined;
  const nameOfItem = (item: unknown): unknown => {
    if (!Array.isArray(item)) return isNested(item) ? (item.name ?? item.label ?? item.id) : item;
    return item.some(isNested) ? undefined : `(${item.map((level) => JSON.stringify(level)).join(", ")})`;
  };
  const names = list.map(nameOfItem);
  return names.every((name) => typeof name === "string" || typeof name === "number")
    ? names.map(String)
    : undefined;
}

/** Numbers count first, then dates, and then the size. A column's dates may be in the one beside it. */
function score(frame: Frame): number {
  const isTable = isDated(frame) && frame.rows > 1;
  const isNamed = frame.columns.filter((column) => isKnownName(nameOf(column))).length > 1;
  return frame.rows * (hasNumbers(frame) ? 1e9 : 1) * (isTable ? 1e3 : 1) * (isNamed ? 10 : 1);
}

function haveSameColumns(a: Frame, b: Frame): boolean {
  const [fewer, more] = [a, b].map(({ columns }) => columns.map(nameOf)).sort((x, y) => x.length - y.length);
  const names = new Set(more);
  const isPart = fewer.length * 2 > more.length && !names.has("");
  const isSameKind = a.byRow === b.byRow && !a.keys === !b.keys;
  return isSameKind && (isPart || fewer.length === more.length) && fewer.every((name) => names.has(name));
}

/** Columns belong together if they are filed by the same kind of key, or are equally long. */
function standsBeside({ key, frame }: Part, best: Frame): boolean {
  if (frame.byRow && key !== "index")
    return best.byRow === false && isDated(best) && !hasOwnDates(frame, best);
  if (!frame.keys || !best.keys) return !frame.keys && !best.keys && frame.rows === best.rows;
  return !best.byRow && areDates(frame.keys) === areDates(best.keys);
}

/** Rows without dates belong to a list of dates of the same length, as in pandas' split. */
const hasOwnDates = (frame: Frame, dates: Frame): boolean =>
  isDated(frame) || frame.rows !== dates.rows || withKeys(dates).length > 1;

/** Columns take the key that they were found under. Rows have their own names, or none. */
function under(key: string, frame: Frame): Frame {
  if (frame.byRow) return frame;
  return { ...frame, columns: frame.columns.map(({ path, values }) => ({ path: [key, ...path], values })) };
}
