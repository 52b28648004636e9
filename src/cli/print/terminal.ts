import type { TextTable } from "../../format/table.js";

const WIDTH = 100;
const GAP = "  ";
const NARROWEST_TEXT = 10;
const LONGEST_WORD = 22;

/** Text from users' files must not steer the terminal. */
export function visible(text: string): string {
  return text.replace(/\p{Cc}/gu, "\uFFFD");
}

/** Terminal columns: Chinese, Japanese and Korean characters take two. */
function widthOf(text: string): number {
  return (
    [...text].length +
    (text.match(/[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g)?.length ?? 0)
  );
}

function linesOf(text: string, width: number): string[] {
  const lines = [""];
  for (const word of visible(text).split(" ")) {
    const last = lines.length - 1;
    if (lines[last] !== "" && widthOf(`${lines[last]} ${word}`) <= width) {
      lines[last] += ` ${word}`;
      continue;
    }
    if (lines[last] !== "") lines.push("");
    for (const character of word) {
      if (widthOf(lines[lines.length - 1] + character) > width) lines.push("");
      lines[lines.length - 1] += character;
    }
  }
  return lines;
}

export function wrap(text: string): string {
  return linesOf(text, WIDTH).join("\n");
}

/** Within 100 columns: words wrap in their cells, and a table that is still too wide comes in parts. */
export function renderTable(table: TextTable): string {
  const { title, header, rows, textColumns = [0], caption, warnings = [] } = table;
  const all = [header, ...rows];
  const widths = header.map((_, column) =>
    all.reduce((most, row) => Math.max(most, widthOf(row[column])), 1),
  );
  const widthWith = (columns: number[]): number =>
    columns.reduce((sum, c) => sum + widths[c] + GAP.length, -GAP.length);
  const longestWords = header.map((_, column) =>
    all.reduce((most, row) => Math.max(most, ...row[column].split(" ").map(widthOf)), 1),
  );
  const narrow = (least: number): void => {
    for (;;) {
      // Breaking a word is the last resort.
      const open = textColumns.filter(
        (column) => widths[column] > Math.max(least, Math.min(longestWords[column], LONGEST_WORD)),
      );
      if (widthWith([...header.keys()]) <= WIDTH || open.length === 0) return;
      widths[open.reduce((a, b) => (widths[b] > widths[a] ? b : a))]--;
    }
  };
  const numbersWidth = widthWith([...header.keys()].filter((column) => !textColumns.includes(column)));
  narrow(numbersWidth + textColumns.length * (NARROWEST_TEXT + GAP.length) <= WIDTH ? NARROWEST_TEXT : 30);

  const parts: number[][] = [[0]];
  for (let column = 1; column < header.length; column++) {
    if (widthWith([...parts[parts.length - 1], column]) > WIDTH) parts.push([0]);
    parts[parts.length - 1].push(column);
  }
  const renderRow = (row: string[], columns: number[]): string[] => {
    const cells = columns.map((column) => linesOf(row[column], widths[column]));
    return Array.from({ length: Math.max(...cells.map((lines) => lines.length)) }, (_, line) =>
      columns
        .map((column, i) => {
          const text = cells[i][line] ?? "";
          const padding = " ".repeat(Math.max(widths[column] - widthOf(text), 0));
          return textColumns.includes(column) ? text + padding : padding + text;
        })
        .join(GAP)
        .trimEnd(),
    );
  };
  const body = parts.map((columns) => all.flatMap((row) => renderRow(row, columns)).join("\n")).join("\n\n");
  return [title && wrap(title), body, caption && wrap(caption), ...warnings.map(wrap)]
    .filter(Boolean)
    .join("\n");
}
