import { strToU8, zipSync } from "fflate";

const cents = (value) => Math.round(value * 100) / 100;
const wobble = (i, salt) => Math.sin(i * i * 1.7 + salt);

/** Thirty weekdays of bars from 2020-01-13, each opening near the last close. */
export const BARS = [];
for (let i = 0, day = Date.UTC(2020, 0, 13), previous = 1000; i < 30; i++) {
  const open = cents(previous + wobble(i, 1));
  const close = cents(open + 15 * wobble(i, 2));
  const [high, low] = [cents(Math.max(open, close) + 3.25), cents(Math.min(open, close) - 2.5)];
  const date = new Date(day).toISOString().slice(0, 10);
  const [y, m, d] = date.split("-");
  const volume = Math.round(50_000 * 3 ** wobble(i, 3));
  const [seconds, serial] = [day / 1000, 43_843 + (day - Date.UTC(2020, 0, 13)) / 864e5];
  const month = m === "01" ? "Jan" : "Feb";
  BARS.push({ i, date, y, m, d, month, seconds, serial, open, high, low, close, previous, volume });
  Object.assign(BARS[i], { ohlc: `${open},${high},${low},${close}`, compact: y + m + d });
  previous = close;
  day += (i % 5 === 4 ? 3 : 1) * 864e5;
}

export const DATES = BARS.slice(1).map(({ date }) => date);
export const RETURNS = BARS.slice(1).map(({ close, previous }) => Math.log(close / previous));

export const file = (header, row, bars = BARS) => [...(header ? [header] : []), ...bars.map(row)].join("\n");

/**
 * An xlsx file of sheets by name. A cell is text, a number, `{ days }` for one formatted as a date, or `{ iso }`.
 * A sheet is its rows, their XML, or null for a chart. `parts` adds to the files or replaces them.
 */
export function workbook(sheets, { states = {}, settings = "", parts: own = {} } = {}) {
  const names = Object.keys(sheets);
  const cell = (value, place) => {
    if (typeof value === "string") return `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
    if (value.iso) return `<c r="${place}" t="d" s="1"><v>${value.iso}</v></c>`;
    return `<c r="${place}"${value.days === undefined ? "" : ' s="1"'}><v>${value.days ?? value}</v></c>`;
  };
  const row = (cells, r) =>
    `<row r="${r + 1}">${cells.map((value, c) => cell(value, `${"ABCDEFGH"[c]}${r + 1}`)).join("")}</row>`;
  const kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const link = (id, type, target) => `<Relationship Id="${id}" Type="${kind}/${type}" Target="${target}"/>`;
  const listed = (name, i) =>
    `<sheet name="${name}" sheetId="${i + 1}" state="${states[name] ?? "visible"}" r:id="s${i}"/>`;
  const links = [
    ...names.map((name, i) =>
      link(`s${i}`, sheets[name] ? "worksheet" : "chartsheet", `worksheets/${i}.xml`),
    ),
    link("t", "styles", "styles.xml"),
    link("u", "sharedStrings", "/xl/sharedStrings.xml"),
  ];
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="${kind}"><workbookPr ${settings}/><sheets>${names.map(listed).join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    ...own,
  };
  for (const [i, name] of names.entries()) {
    const rows = typeof sheets[name] === "string" ? sheets[name] : sheets[name]?.map(row).join("");
    parts[`xl/worksheets/${i}.xml`] ??= sheets[name]
      ? `<worksheet><sheetData>${rows}</sheetData></worksheet>`
      : "<chartsheet/>";
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
