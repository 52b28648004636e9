// The pieces that the sections are set from.
import type { TextTable } from "../format/table.js";
import { type Content, type Html, html } from "./html.js";

export interface Section {
  id: string;
  title: string;
  body: Content;
}

export function paragraph(...sentences: (string | false | undefined)[]): Html {
  return html`<p>${sentences.filter(Boolean).join(" ")}</p>`;
}

export function list(items: readonly string[]): Content {
  return items.length > 0 && html`<ul class="notes">${items.map((item) => html`<li>${item}</li>`)}</ul>`;
}

export function alerts(lines: readonly string[]): Content {
  return lines.map((line) => html`<p class="alert" role="note">${line}</p>`);
}

export function definitions(entries: readonly (readonly [term: Content, meaning: Content])[]): Html {
  return html`<dl>${entries.map(([term, meaning]) => html`<div><dt>${term}</dt><dd>${meaning}</dd></div>`)}</dl>`;
}

/** Closed on a screen, and printed only if the reader opens it. */
export function folded(summary: string, body: Content): Html {
  return html`<details><summary>${summary}</summary>${body}</details>`;
}

export function grid(figures: Content): Html {
  return html`<div class="grid">${figures}</div>`;
}

/** Nothing for a table without rows. `stands` picks the cells to set in bold. */
export function table(
  { title, header, rows, textColumns = [0], caption, warnings = [] }: TextTable,
  stands?: (cell: string, column: number) => boolean,
): Content {
  if (rows.length === 0) return undefined;
  const kind = (column: number): Content => textColumns.includes(column) && html` class="words"`;
  const cellOf = (cell: string, column: number): Html =>
    column === 0
      ? html`<th scope="row"${kind(0)}>${cell}</th>`
      : html`<td${kind(column)}>${stands?.(cell, column) ? html`<strong>${cell}</strong>` : cell}</td>`;
  return html`<div class="table${rows.length > 24 && " long"}">
    ${title && html`<h4>${title}</h4>`}
    <div class="scrolls" tabindex="0"><table>
      <thead><tr>${header.map((name, column) => html`<th scope="col"${kind(column)}>${name}</th>`)}</tr></thead>
      <tbody>${rows.map((row) => html`<tr>${row.map(cellOf)}</tr>`)}</tbody>
    </table></div>
    ${caption && html`<p class="caption">${caption}</p>`}
    ${alerts(warnings)}
  </div>`;
}

interface Panel {
  /** Its value in each of the menus. */
  choice: string[];
  body: Content;
}

/** Shows one panel at a time, with a menu for each way in which they differ. There is one for every combination. */
export function chooser(menus: string[], panels: Panel[], { first = 0, printAll = false } = {}): Content {
  if (panels.length < 2) return panels[0]?.body;
  const values = menus.map((_, menu) => [...new Set(panels.map(({ choice }) => choice[menu]))]);
  const shown = menus.map((_, menu) => menu).filter((menu) => values[menu].length > 1);
  const option = (value: string, menu: number): Html =>
    html`<option${value === panels[first].choice[menu] && html` selected`}>${value}</option>`;
  const select = (menu: number): Html =>
    html`<label>${menus[menu]}<select>${values[menu].map((value) => option(value, menu))}</select></label>`;
  const panel = ({ choice, body }: Panel, index: number): Html => {
    const key = shown.map((menu) => values[menu].indexOf(choice[menu])).join(" ");
    return html`<div class="panel${index === first && " chosen"}" data-choice="${key}">${body}</div>`;
  };
  return html`<div class="chooser${printAll && " print-all"}">
    <div class="menus">${shown.map(select)}</div>${panels.map(panel)}
  </div>`;
}
