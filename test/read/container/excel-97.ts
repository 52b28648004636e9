import { CFB, utils, write } from "@e965/xlsx";

/** An xls file of sheets by name, with cells as in `workbook`. `hidden` has 1 or 2 for a sheet's name. */
export function excel97(sheets, { hidden = {}, date1904 = false, bookType = "biff8" } = {}) {
  const book = utils.book_new();
  const cell = (value) =>
    value.days === undefined ? value : { t: "n", v: value.days, z: "yyyy-mm-dd hh:mm" };
  for (const [name, rows] of Object.entries(sheets))
    utils.book_append_sheet(book, utils.aoa_to_sheet(rows.map((row) => row.map(cell))), name);
  book.Workbook = {
    WBProps: { date1904 },
    Sheets: book.SheetNames.map((name) => ({ Hidden: hidden[name] ?? 0 })),
  };
  return write(book, { type: "buffer", bookType, bookSST: true });
}

export function compoundFile(name, content) {
  const file = CFB.utils.cfb_new();
  CFB.utils.cfb_add(file, name, content);
  return Buffer.from(CFB.write(file, { type: "buffer" }));
}

export const workbookStream = (file) =>
  Buffer.from(CFB.find(CFB.read(file, { type: "buffer" }), "Workbook").content);
