// The two notes that nearly every file gets, cut down where they would pass a line. JSON and the report have them whole.
import { WIDEST } from "./text.js";

const ROOM = WIDEST - "note: ".length;

const WHAT_WAS_READ = /^(Read [\d,]+ rows of [^:]*): (.*)\.$/;
const RENAMED_COLUMN = /\w+ from (?:"(?:[^"\\]|\\.)*"|column \d+)/g;

export function shortNote(note: string): string {
  if (note.length <= ROOM) return note;
  const [, rows, columns] = WHAT_WAS_READ.exec(note) ?? [];
  if (rows === undefined) return note.replace("the days ahead follow that calendar", "its calendar is used");
  // Columns that are named for their role go without saying.
  const renamed = columns.match(RENAMED_COLUMN)?.join(", ");
  return renamed === undefined || renamed === columns ? note : `${rows}, with the ${renamed}.`;
}
