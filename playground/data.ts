// Step 1: from files, the sample or a simulation to a series or a book.

import { counted } from "../src/format/counts.js";
import { type ReadOptions, readSeries, type Series, seriesFromBars, simulateBars } from "../src/index.js";
import { warningLines } from "../src/present/warnings.js";
import { describeBars } from "../src/series/bars/describe-bars.js";
import { byId, element, filledIn, messageOf, showPartsFor } from "./dom.js";
import { exampleBook } from "./example-book.js";
import { type BookFiles, type BookInput, readBook } from "./read-book.js";

export type Data = { title: string } & ({ series: Series } | { book: BookInput });

interface Source {
  title: string;
  read: () => Promise<{ data?: Data; notes: string[]; warnings?: string[] }>;
}

/** Further notes are folded. */
const MOST_NOTES = 8;

export async function sp500(): Promise<Series> {
  return readSeries(await (await fetch("sp500.csv")).text());
}

function simulated(): Series {
  const series = seriesFromBars(simulateBars());
  return { ...series, notes: ["These bars are simulated. They are no market's prices.", ...series.notes] };
}

function readOptions(): ReadOptions {
  const { close, return: returns, symbol, ...options } = filledIn(byId("read-options"));
  return { ...options, columns: { close, return: returns, instrument: symbol } } as ReadOptions;
}

function seriesSource(title: string, make: () => Series | Promise<Series>): Source {
  const read: Source["read"] = async () => {
    const series = await make();
    const notes = [...series.notes, describeBars(series)].flatMap((note) => note || []);
    return { data: { title, series }, notes, warnings: warningLines([series], series.frequency) };
  };
  return { title, read };
}

function bookSource(files: BookFiles): Source {
  const read: Source["read"] = async () => {
    const { book, notes } = await readBook(files, readOptions(), filledIn(byId("holding-columns")));
    return { data: book && { title: files.holdings?.name ?? "", book }, notes };
  };
  const named = Object.entries({ Prices: files.prices, Holdings: files.holdings });
  return { title: named.flatMap(([role, file]) => (file ? `${role}: ${file.name}` : [])).join(" · "), read };
}

function showNotes(notes: string[]): void {
  const items = notes.map((note) => element("li", {}, note));
  const rest = items.splice(MOST_NOTES);
  const summary = element("summary", {}, counted(rest.length, "more note"));
  if (rest.length > 0)
    items.push(element("li", {}, element("details", {}, summary, element("ul", {}, ...rest))));
  byId("notes").replaceChildren(...items);
}

/** `onData` gets nothing when the old data go, and the new ones once they are read. */
export function watchData(onData: (data?: Data) => void): void {
  let latest: Source | undefined;
  let bookFiles: BookFiles = {};

  const load = async (source?: Source): Promise<void> => {
    const own = source && { ...source };
    latest = own;
    onData();
    byId("read-error").textContent = "";
    byId("warnings").replaceChildren();
    byId("source").textContent = own?.title ?? "";
    showNotes(own ? ["Reading…"] : []);
    if (!own) return;
    try {
      const { data, notes, warnings = [] } = await own.read();
      if (latest !== own) return;
      showNotes(notes);
      byId("warnings").replaceChildren(
        ...warnings.map((line) => element("p", { className: "warning" }, line)),
      );
      // The remedy is among the reading options.
      if (warnings.length > 0) byId<HTMLDetailsElement>("reading").open = true;
      onData(data);
    } catch (error) {
      if (latest !== own) return;
      showNotes([]);
      byId("read-error").textContent = messageOf(error);
      byId<HTMLDetailsElement>("reading").open = true;
    }
  };
  const loadFile = (role: string, file?: File): void => {
    if (!file) return;
    const series = async (): Promise<Series> =>
      readSeries(new Uint8Array(await file.arrayBuffer()), readOptions());
    if (role !== "file") bookFiles = { ...bookFiles, [role]: file };
    load(role === "file" ? seriesSource(file.name, series) : bookSource(bookFiles));
  };

  for (const input of document.querySelectorAll<HTMLInputElement>(".drop input")) {
    input.onchange = () => {
      loadFile(input.id, input.files?.[0]);
      input.value = "";
    };
  }
  const isBook = (): boolean => byId<HTMLInputElement>("of-book").checked;
  const start = (): void => {
    bookFiles = {};
    showPartsFor(isBook() ? "book" : "series");
    load();
  };
  start();
  byId("kind").onchange = start;
  byId("sample").onclick = () => load(seriesSource("S&P 500", sp500));
  byId("simulated").onclick = () => load(seriesSource("Simulated bars", simulated));
  byId("example").onclick = () => {
    // Made-up prices must never be paired with a user's holdings, so the example's files are not kept.
    bookFiles = {};
    load(bookSource(exampleBook()));
  };
  byId("reading").onchange = () => load(latest);
  document.ondragover = (event) => {
    event.preventDefault();
    document.body.classList.add("dragging");
  };
  document.ondragleave = () => document.body.classList.remove("dragging");
  document.ondrop = (event) => {
    event.preventDefault();
    document.body.classList.remove("dragging");
    const aimedAt = (event.target as Element).closest(".drop")?.querySelector("input")?.id;
    const next = bookFiles.prices ? "holdings" : "prices";
    loadFile(aimedAt ?? (isBook() ? next : "file"), event.dataTransfer?.files[0]);
  };
}
