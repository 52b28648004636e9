// Step 1: from a file, the sample or a simulation to a series.

import { type ReadOptions, readSeries, type Series, seriesFromBars, simulateBars } from "../src/index.js";
import { warningLines } from "../src/present/warnings.js";
import { describeBars } from "../src/series/bars/describe-bars.js";
import { byId, element, filledIn, messageOf } from "./dom.js";

export interface Data {
  title: string;
  series: Series;
}

export async function sp500(): Promise<Series> {
  return readSeries(await (await fetch("sp500.csv")).text());
}

function simulated(): Series {
  const series = seriesFromBars(simulateBars());
  return { ...series, notes: ["These bars are simulated. They are no market's prices.", ...series.notes] };
}

async function read(file: File): Promise<Series> {
  const { close, return: returns, ...options } = filledIn(byId("read-options"));
  return readSeries(new Uint8Array(await file.arrayBuffer()), {
    ...options,
    columns: { close, return: returns },
  } as ReadOptions);
}

/** `onData` gets nothing when the old data go, and the new ones once they are read. */
export function watchData(onData: (data?: Data) => void): void {
  let latest: { title: string; make: () => Series | Promise<Series> } | undefined;

  const load = async (title: string, make: () => Series | Promise<Series>): Promise<void> => {
    const own = { title, make };
    latest = own;
    onData();
    byId("read-error").textContent = "";
    byId("warnings").replaceChildren();
    byId("source").textContent = title;
    byId("notes").replaceChildren(element("li", {}, "Reading…"));
    try {
      const series = await make();
      if (latest !== own) return;
      const notes = [...series.notes, describeBars(series)].flatMap((note) =>
        note ? element("li", {}, note) : [],
      );
      byId("notes").replaceChildren(...notes);
      const warnings = warningLines([series], series.frequency);
      byId("warnings").replaceChildren(
        ...warnings.map((line) => element("p", { className: "warning" }, line)),
      );
      // The remedy is among the reading options.
      if (warnings.length > 0) byId<HTMLDetailsElement>("reading").open = true;
      onData({ title, series });
    } catch (error) {
      if (latest !== own) return;
      byId("notes").replaceChildren();
      byId("read-error").textContent = messageOf(error);
      byId<HTMLDetailsElement>("reading").open = true;
    }
  };
  const loadFile = (file?: File): unknown => file && load(file.name, () => read(file));

  const input = byId<HTMLInputElement>("file");
  input.onchange = () => {
    loadFile(input.files?.[0]);
    input.value = "";
  };
  byId("sample").onclick = () => load("S&P 500", sp500);
  byId("simulated").onclick = () => load("Simulated bars", simulated);
  byId("read-options").onchange = () => latest && load(latest.title, latest.make);
  document.ondragover = (event) => {
    event.preventDefault();
    document.body.classList.add("dragging");
  };
  document.ondragleave = () => document.body.classList.remove("dragging");
  document.ondrop = (event) => {
    event.preventDefault();
    document.body.classList.remove("dragging");
    loadFile(event.dataTransfer?.files[0]);
  };
}
