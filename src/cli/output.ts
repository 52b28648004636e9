// Results go to standard output; notes and errors to standard error.

import { withJson } from "../format/json.js";
import { warningLines } from "../present/warnings.js";
import type { Series } from "../series/series.js";
import { shortNote } from "./print/short-notes.js";
import { render, renderWarning, type Section } from "./print/terminal.js";
import { columnsOf, hanging, paint, type Style, screenOf, visible, WIDEST } from "./print/text.js";

/** How the notes are wrapped, and how many lines they have taken. */
const notes = { width: columnsOf(process.stderr), lines: 0 };

export function outputWidth(): number {
  return screenOf(process.stdout).width;
}

export function print(...sections: Section[]): void {
  process.stdout.write(render(sections, screenOf(process.stdout)));
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(withJson(value))}\n`);
}

/** For results that have no warnings of their own: the series' follow the tables, or go to the notes beside JSON. */
export function printWarningsOf(series: Series, { json }: { json?: boolean }): void {
  const lines = warningLines([series], series.frequency);
  if (json) printNotes(lines);
  else for (const line of lines) process.stdout.write(`\n${renderWarning(line, screenOf(process.stdout))}\n`);
}

export function printNotes(texts: readonly string[]): void {
  for (const note of new Set(texts))
    notes.lines += printRemark(`note: ${shortNote(note)}`, "faint", notes.width);
}

export function printError(message: string): void {
  printRemark(`error: ${withoutPasswords(message)}`, "bad", columnsOf(process.stderr));
}

/** For output that keeps to a size with its notes: from now on they are wrapped in a pipe too. */
export function fitNotes(): void {
  notes.width ??= WIDEST;
}

export function noteLines(): number {
  return notes.lines;
}

/** Gives its number of lines. A log has no width: there it stays on one, where a search finds it whole. */
function printRemark(text: string, style: Style, width?: number): number {
  const shown = width === undefined ? visible(text) : hanging(text, width);
  process.stderr.write(`${paint(shown, style, screenOf(process.stderr))}\n`);
  return shown.split("\n").length;
}

/** What commander says of a wrong command line, wrapped as our own errors are. */
export function usageError(text: string): string {
  const width = columnsOf(process.stderr);
  return withoutPasswords(text).replace(/.+/g, (line) => (width === undefined ? line : hanging(line, width)));
}

/** A URL given to the wrong flag comes back in the error about it. */
function withoutPasswords(text: string): string {
  return text.replace(/(rediss?:\/*).*@/gi, "$1***@");
}
