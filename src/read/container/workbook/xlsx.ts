// An xlsx workbook's list of sheets, and the strings and formats that they share (ECMA-376, part 1).
import { WORKBOOK_PART, type ZipFiles } from "../archive/zip.js";
import type { Contents } from "../contents.js";
import { checkWorkbookSize, dayZero, type Sheet, sheetContents } from "./sheets.js";
import { readCells, readStrings, type Shared } from "./xlsx-cells.js";
import { walkXml } from "./xml.js";

/** The ranges of built-in formats that show a date or a time, those of East Asia and Thailand among them. */
const DATE_FORMATS = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];

export function readXlsx(files: ZipFiles, notes: string[]): Contents {
  let size = 0;
  const part = (path: string | undefined): Uint8Array => {
    const file = files.get(path ?? "");
    if (file === undefined) throw new Error(`The part ${path} is missing.`);
    size += file.size;
    checkWorkbookSize(size);
    return file.read();
  };
  const { listed, from1904 } = readWorkbook(part(WORKBOOK_PART));
  const links = readLinks(part("xl/_rels/workbook.xml.rels"));
  const [strings, styles] = ["sharedStrings", "styles"].map((kind) =>
    links.find((link) => link.kind === kind && files.has(link.path)),
  );
  const shared: Shared = {
    strings: strings ? readStrings(part(strings.path)) : [],
    isDate: styles ? readDateStyles(part(styles.path)) : [],
    dayZero: dayZero(from1904),
    cells: 0,
  };
  const sheets: Sheet[] = [];
  const linkById = new Map(links.map((link) => [link.id, link]));
  for (const { name, isHidden, id } of listed) {
    const link = linkById.get(id);
    // Charts, dialogs and macros have sheets of their own.
    if (link?.kind !== "worksheet") continue;
    sheets.push({ name, isHidden, rows: isHidden ? [] : readCells(part(link.path), shared) });
  }
  return sheetContents(sheets, from1904, notes);
}

interface Workbook {
  listed: { name: string; isHidden: boolean; id: string }[];
  from1904: boolean;
}

function readWorkbook(xml: Uint8Array): Workbook {
  const workbook: Workbook = { listed: [], from1904: false };
  walkXml(xml, {
    open(tag, value) {
      if (tag === "workbookPr") workbook.from1904 ||= /^(?:1|true)$/i.test(value("date1904"));
      if (tag === "sheet")
        workbook.listed.push({
          name: value("name"),
          isHidden: /hidden/i.test(value("state")),
          id: value("id"),
        });
    },
  });
  return workbook;
}

interface Link {
  id: string;
  kind: string;
  path: string;
}

function readLinks(xml: Uint8Array): Link[] {
  const links: Link[] = [];
  walkXml(xml, {
    open(tag, value) {
      if (tag !== "Relationship") return;
      const { pathname } = new URL(value("Target"), "file:///xl/");
      const path = decodeURI(pathname).slice(1).toLowerCase();
      links.push({ id: value("Id"), kind: value("Type").replace(/.*\//, ""), path });
    },
  });
  return links;
}

/** For each style of cell, whether it shows a number as a date. */
function readDateStyles(xml: Uint8Array): boolean[] {
  const codes = new Map<number, string>();
  const formats: number[] = [];
  let list = "";
  walkXml(xml, {
    open(tag, value) {
      if (/^(?:numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(tag)) list = tag;
      if (tag === "numFmt" && list === "numFmts") codes.set(Number(value("numFmtId")), value("formatCode"));
      if (tag === "xf" && list === "cellXfs") formats.push(Number(value("numFmtId")));
    },
  });
  return formats.map((id) => {
    // Quoted and escaped text, padding, colours and locales are no part of a format's pattern.
    const pattern = codes
      .get(id)
      ?.slice(0, 255)
      .replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, "");
    if (pattern === undefined) return DATE_FORMATS.some(([first, last]) => id >= first && id <= last);
    return /[ymdhs]/i.test(pattern) && !/[#?]|(?<!s\.0*)0/i.test(pattern);
  });
}
