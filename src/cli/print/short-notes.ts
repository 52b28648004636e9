// The notes that nearly every file gets, cut down to two lines. JSON and the report have them whole.
// They are known by their words, which test/cli/short-notes.test.ts takes from the code that writes them.
import { WIDEST } from "./text.js";

const ROOM = WIDEST - "note: ".length;

const WHAT_WAS_READ = /^(Read [\d,]+ rows of [^:]*): (.*)\.$/;
const RENAMED_COLUMN = /\w+ from (?:"(?:[^"\\]|\\.)*"|column \d+)/g;
const CALENDAR = /^The closed days are those of (\w+) .*follow that calendar\.$/;
/** Bars that are sampled at their own length need no word on it. */
const OWN_LENGTH = /^((\d+)-minute bars .*); measures from \2-minute returns$/;

/** Puts the description of a file's bars before the notes, and a recognised calendar on the same line. */
export function withBars(bars: string | undefined, notes: readonly string[]): readonly string[] {
  if (bars === undefined) return notes;
  const calendar = notes.find((note) => CALENDAR.test(note));
  if (calendar === undefined) return [`${bars}.`, ...notes];
  const line = `${bars.replace(OWN_LENGTH, "$1")}; ${calendar.replace(CALENDAR, "$1")} calendar.`;
  return [line, ...notes.filter((note) => note !== calendar)];
}

export function shortNote(note: string): string {
  if (note.length <= ROOM) return note;
  const [, rows, columns] = WHAT_WAS_READ.exec(note) ?? [];
  if (rows === undefined) return note.replace("the days ahead follow that calendar", "its calendar is used");
  // Columns that are named for their role go without saying.
  const renamed = columns.match(RENAMED_COLUMN)?.join(", ");
  return renamed === undefined || renamed === columns ? note : `${rows}, with the ${renamed}.`;
}
