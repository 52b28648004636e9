// Results go to standard output; notes and errors to standard error.

import { withJson } from "../format/json.js";
import type { TextTable } from "../format/table.js";
import { warningLines } from "../present/warnings.js";
import type { Series } from "../series/series.js";
import { renderTable, visible, wrap } from "./print/terminal.js";

export type Section = string | TextTable;

export function print(...sections: Section[]): void {
  const texts = sections.map((section) =>
    typeof section === "string" ? wrap(section) : renderTable(section),
  );
  process.stdout.write(`${texts.join("\n\n")}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(withJson(value))}\n`);
}

/** For results that have no warnings of their own: the series' follow the tables, or go to the notes beside JSON. */
export function printWarningsOf(series: Series, { json }: { json?: boolean }): void {
  const lines = warningLines([series], series.frequency);
  if (json) printNotes(lines);
  else for (const line of lines) process.stdout.write(`\n${wrap(line)}\n`);
}

export function printNotes(notes: readonly string[]): void {
  for (const note of new Set(notes)) process.stderr.write(`note: ${visible(note)}\n`);
}

export function printError(message: string): void {
  process.stderr.write(`error: ${visible(withoutPasswords(message))}\n`);
}

/** A URL given to the wrong flag comes back in the error about it. */
export function withoutPasswords(text: string): string {
  return text.replace(/(rediss?:\/*).*@/gi, "$1***@");
}
