// What many instruments have to say, with each distinct line given once.
import { counted } from "../format/counts.js";
import { grouped } from "../format/numbers.js";

const NAMES_SHOWN = 3;
const NOTES_SHOWN = 5;

/** An instrument's name, and its lines. */
export type Remarks = readonly [instrument: string, lines: readonly string[]];

/** Gives each distinct line once, after the names of at most `most` of the instruments that have it. */
export function underNames(remarks: Iterable<Remarks>, most = NAMES_SHOWN): string[] {
  const owners = new Map<string, string[]>();
  for (const [instrument, lines] of remarks) {
    for (const line of lines) {
      const names = owners.get(line) ?? [];
      names.push(instrument);
      owners.set(line, names);
    }
  }
  return [...owners].map(([line, names]) => {
    const more = names.length > most ? ` and ${grouped(names.length - most)} more` : "";
    return `${names.slice(0, most).join(", ")}${more}: ${line}`;
  });
}

/** The first few notes under their instruments' names. `whereToFindAll` follows only if one was left out. */
export function fewNotes(remarks: Iterable<Remarks>, whereToFindAll: string): string[] {
  const lines = underNames(remarks);
  if (lines.length <= NOTES_SHOWN) return lines;
  const leftOut = counted(lines.length - NOTES_SHOWN, "more note");
  return [...lines.slice(0, NOTES_SHOWN), `Left out ${leftOut}. ${whereToFindAll}`];
}
