// Tables and paragraphs, laid out for a terminal.
import type { TextTable } from "../../format/table.js";
import { hanging, linesOf, PLAIN, paint, type Screen, type Style, widthOf, wrap } from "./text.js";

/** The answer, in sentences that each begin a line. */
interface Lead {
  lead: string[];
}

/** A blank line follows each, unless it is joined to the next. */
export type Section = string | ((TextTable | Lead) & { isJoined?: boolean });

const GAP = 2;
/** Words are not squeezed into a narrower column than this: the table comes in parts instead. */
const NARROWEST_TEXT = 30;

/** Colour only repeats what a cell says. The first match decides. */
const CELL_STYLES: [RegExp, Style][] = [
  [/^\[[<\d]|\(p [<\d]|^(red|error)$|\bfailed\b/, "bad"],
  [/^\?|\bwarning\b|\b(repaired|carried)\b|^yellow$|to tell$|too many \w+ missing/, "caution"],
  [/^(held up|green)$/, "good"],
];

export function render(sections: readonly Section[], screen = PLAIN): string {
  const texts = sections.map((section) => {
    if (typeof section === "string") return `${wrap(section, screen.width)}\n\n`;
    const text =
      "lead" in section
        ? paint(section.lead.map((line) => wrap(line, screen.width)).join("\n"), "strong", screen)
        : renderTable(section, screen);
    return text + (section.isJoined ? "\n" : "\n\n");
  });
  return `${texts.join("").trimEnd()}\n`;
}

export function renderWarning(text: string, screen: Screen): string {
  return paint(hanging(text, screen.width), "caution", screen);
}

/** Whether each row takes one line. */
export function fits(table: TextTable, width: number): boolean {
  return spanOf(widthsOf(table)) <= width;
}

/** Long text wraps in its cell, and a table that is still too wide comes in parts. */
export function renderTable(table: TextTable, screen = PLAIN): string {
  const { title, caption, textColumns = [0], warnings = [] } = table;
  const full = widthsOf(table);
  const least = full.map((width, column) =>
    textColumns.includes(column) ? Math.min(width, NARROWEST_TEXT, Math.floor(0.4 * screen.width)) : width,
  );
  const parts = partsOf(table, least, screen.width).map((columns) => {
    const widths = columns.map((column) => full[column]);
    while (spanOf(widths) > screen.width) {
      const open = [...widths.keys()].filter((i) => widths[i] > least[columns[i]]);
      if (open.length === 0) break;
      widths[open.reduce((a, b) => (widths[b] > widths[a] ? b : a))]--;
    }
    return renderPart(table, columns, widths, screen);
  });
  return [
    title && wrap(title, screen.width),
    parts.join("\n\n"),
    caption && wrap(caption, screen.width),
    ...warnings.map((warning) => renderWarning(warning, screen)),
  ]
    .filter(Boolean)
    .join("\n");
}

function spanOf(widths: readonly number[]): number {
  return widths.reduce((sum, width) => sum + width + GAP, -GAP);
}

/** The runs of columns under one label. */
function runsOf(labels: readonly string[]): { label: string; start: number; end: number }[] {
  const starts = [...labels.keys()].filter((i) => labels[i] !== labels[i - 1]);
  return starts.map((start, i) => ({ label: labels[start], start, end: starts[i + 1] ?? labels.length }));
}

function widthsOf({ header, rows, groups = [] }: TextTable): number[] {
  const widths = header.map((name, column) =>
    rows.reduce((most, row) => Math.max(most, widthOf(row[column])), Math.max(widthOf(name), 1)),
  );
  for (const { label, start, end } of runsOf(groups))
    widths[start] += Math.max(widthOf(label) - spanOf(widths.slice(start, end)), 0);
  return widths;
}

/** The columns of each part. Every part begins with those that tell the rows apart. */
function partsOf(table: TextTable, widths: number[], room: number): number[][] {
  const { header, textColumns = [0], splitAt = Infinity } = table;
  const spanWith = (columns: number[]): number => spanOf(columns.map((column) => widths[column]));
  const all = [...header.keys()];
  if (spanWith(all) <= room) return [all];
  const named = table.rows.filter(([name]) => name !== "");
  const isKey = (columns: number[]): boolean =>
    new Set(named.map((row) => row.slice(0, columns.length).join("\n"))).size === named.length;
  const keys = all
    .map((last) => all.slice(0, last + 1))
    .find((columns) => spanWith(columns) <= room / 2 && isKey(columns)) ?? [0];
  const numbersFit = spanWith(all.filter((column) => column === 0 || !textColumns.includes(column))) <= room;
  const parts = [[...keys]];
  for (const column of all.slice(keys.length)) {
    const part = parts[parts.length - 1];
    const isFull = spanWith([...part, column]) > room || (column === splitAt && !numbersFit);
    if (isFull && part.length > keys.length) parts.push([...keys, column]);
    else part.push(column);
  }
  return parts;
}

function renderPart(table: TextTable, columns: number[], widths: number[], screen: Screen): string {
  const { header, groups, textColumns = [0] } = table;
  // A row whose values are all in other parts is left to those.
  const rows = table.rows.filter(
    (row) => columns.length === header.length || columns.slice(1).some((column) => row[column] !== ""),
  );
  const gap = " ".repeat(GAP);
  const renderRow = (row: string[], styleOf: (cell: string) => Style | undefined): string[] => {
    const cells = columns.map((column, i) => linesOf(row[column], widths[i]));
    return Array.from({ length: Math.max(...cells.map((lines) => lines.length)) }, (_, line) =>
      columns
        .map((column, i) => {
          const text = cells[i][line] ?? "";
          const padding = " ".repeat(Math.max(widths[i] - widthOf(text), 0));
          const painted = screen.hasColour ? paint(text, styleOf(row[column]), screen) : text;
          return textColumns.includes(column) ? painted + padding : padding + painted;
        })
        .join(gap)
        .trimEnd(),
    );
  };
  const labels = runsOf(groups ? columns.map((column) => groups[column]) : [])
    .map(({ label, start, end }) => label.padStart(spanOf(widths.slice(start, end))))
    .join(gap)
    .trimEnd();
  return [
    ...(labels ? [paint(labels, "faint", screen)] : []),
    ...renderRow(header, () => "faint"),
    ...rows.flatMap((row) => renderRow(row, (cell) => CELL_STYLES.find(([sign]) => sign.test(cell))?.[1])),
  ].join("\n");
}
