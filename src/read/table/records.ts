// Splits text into records, and a record into cells.
// udsv counts no lines and joins a short row to the next, so it gets only what can be checked afterwards.
import { initParser } from "udsv";
import { TailriskError } from "../../errors/tailrisk-error.js";
import type { Text } from "../container/encoding.js";
import { LONGEST_ROW, pastLimit } from "../limits.js";

/** In order of preference. A space stands for any run of blanks. */
export const SEPARATORS = ["\t", ";", "|", ",", " "] as const;

/** A quote that starts a cell and is not closed; one inside a cell is only a character. */
const OPEN_QUOTE = /(?:^|[\t;|, ])"[^"]*$/;

/**
 * Visits each record that is not blank with the line it starts on, until `visit` returns false.
 * Where `splitBlock` can split a run of lines at once, their cells come in place of the records.
 */
export function forEachRecord<Cells = never>(
  text: Text,
  visit: (record: string | NoInfer<Cells>, line: number) => boolean,
  splitBlock?: (block: string) => Cells[] | undefined,
): void {
  let line = 0 - (text.uncountedLines ?? 0);
  let open = "";
  let openedOn = 0;
  for (const block of blocksOfLines(text)) {
    const rows = open === "" ? splitBlock?.(block) : undefined;
    if (rows !== undefined) {
      for (const cells of rows) if (!visit(cells, ++line)) return;
      continue;
    }
    for (const content of block.slice(0, -1).split("\n")) {
      line++;
      if (open !== "") {
        open += `\n${content}`;
        if (open.length > LONGEST_ROW) throw unclosedQuote(openedOn);
        if (!hasOddQuotes(content)) continue;
        if (!visit(open, openedOn)) return;
        open = "";
      } else if (hasOddQuotes(content) && OPEN_QUOTE.test(content.replaceAll('""', ""))) {
        open = content;
        openedOn = line;
      } else if (content.trim() !== "" && !visit(content, line)) return;
    }
  }
  if (open !== "") throw unclosedQuote(openedOn);
}

/** Runs of whole lines, each line ending in a line feed. */
function* blocksOfLines(text: Text): Iterable<string> {
  let rest = "";
  let afterReturn = false;
  for (const piece of text()) {
    const joined: string = rest + (afterReturn && piece[0] === "\n" ? piece.slice(1) : piece);
    afterReturn = joined.endsWith("\r");
    const lines = joined.includes("\r") ? joined.replace(/\r\n?/g, "\n") : joined;
    const end = lines.lastIndexOf("\n") + 1;
    rest = lines.slice(end);
    if (rest.length > LONGEST_ROW) {
      throw pastLimit(
        "The file has a line of over a million characters",
        "Give a table with one row a line.",
      );
    }
    if (end > 0) yield lines.slice(0, end);
  }
  yield `${rest}\n`;
}

function hasOddQuotes(content: string): boolean {
  let odd = false;
  for (let at = content.indexOf('"'); at >= 0; at = content.indexOf('"', at + 1)) odd = !odd;
  return odd;
}

function unclosedQuote(line: number): TailriskError {
  return new TailriskError("BAD_FILE", `A quote opens on line ${line} and never closes. Close or remove it.`);
}

/** Splits a record into trimmed cells. A record with text after a closing quote stays one cell. */
export function cellSplitter(separator: string): (record: string) => string[] {
  if (separator === " ") {
    return (record) =>
      (record.match(/(?:"[^"]*"|\badj\.? (?=close)|\S)+/gi) ?? []).map((cell) =>
        cell.replace(/^"(.*)"$/s, "$1"),
      );
  }
  // `stringArrs` generates no code, so it runs under a strict content security policy.
  const parser = initParser({ col: separator, row: "\n", encl: '"', esc: '"', trim: true, cols: [] });
  const cell = `(?: *"[^"]*(?:""[^"]*)*" *|(?! *")[^${separator}]*)`;
  const wellQuoted = new RegExp(`^${cell}(?:[${separator}]${cell})*$`);
  return (record) => {
    if (!record.includes('"')) return record.split(separator).map((content) => content.trim());
    if (!wellQuoted.test(record)) return [record];
    // With no columns declared, udsv takes as many cells as end in a separator.
    const [cells] = parser.stringArrs<string[]>(`${record}${separator}\n`);
    return cells.slice(0, -1).map((content) => content.trim());
  };
}

/** Splits a run of lines at once, if none has a quote and each has exactly `width` cells. */
export function blockSplitter(separator: string, width: number): (block: string) => string[][] | undefined {
  const cols = new Array(width);
  const parser = initParser({ col: separator, row: "\n", encl: "", esc: "", trim: false, cols });
  const blank = `[^\\S\\n${separator}]`;
  const padding = new RegExp(`${blank}(?:[\\n${separator}]|(?<=(?:^|[\\n${separator}]).))`);
  // udsv joins a short row to the next. This extra row lets that show when the short row is the last.
  const sentinel = `${separator.repeat(width - 1)}0\n`;
  return (block) => {
    if (separator === " " || block.includes('"')) return undefined;
    const rows = parser.stringArrs<string[]>(block + sentinel).slice(0, -1);
    let lines = 0;
    for (let at = block.indexOf("\n"); at >= 0; at = block.indexOf("\n", at + 1)) lines++;
    const regular = rows.length === lines && !rows.some((cells) => cells[width - 1].includes(separator));
    if (!regular) return undefined;
    return padding.test(block) ? rows.map((cells) => cells.map((content) => content.trim())) : rows;
  };
}
