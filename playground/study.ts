// Steps 2 and 3: from a series or a book to its report.
import { periodName } from "../src/format/periods.js";
import {
  type ModelName,
  portfolio,
  type Series,
  type Side,
  type Study,
  type StudyOptions,
  study,
} from "../src/index.js";
import { DEFAULT_MODEL } from "../src/models/catalogue.js";
import { withNotes } from "../src/portfolio/held.js";
import { holdingsCsv } from "../src/report/holdings-csv.js";
import { forecastsCsv, renderReport } from "../src/report/index.js";
import { bookStudy } from "../src/study/book-study.js";
import { suitableModels, usualModels } from "../src/study/choose-models.js";
import type { Data } from "./data.js";
import { byId, element, filledIn, messageOf, show } from "./dom.js";

/** Milliseconds. */
const PAINTING_TIME = 50;

let running: AbortController | undefined;

export function offerStudy(data?: Data): void {
  running?.abort();
  running = undefined;
  showRunning(false, "");
  byId("setup").hidden = !data;
  byId("result").hidden = true;
  byId("study-error").textContent = "";
  // Another file's crash may be real.
  byId<HTMLInputElement>("exclude").value = "";
  if (!data) return;
  // A book's profits have its prices' frequency, and no realized measures.
  const series =
    "book" in data
      ? { ...Object.values(data.book.prices)[0], measures: undefined, bars: undefined }
      : data.series;
  for (const word of document.querySelectorAll(".periods"))
    word.textContent = `${periodName(series.frequency)}s`;
  if ("book" in data) offerOneModel(series);
  else offerModels(series);
  offerPosition(data);
  byId("cancel").onclick = () => running?.abort();
  byId("study").onsubmit = (event) => {
    event.preventDefault();
    run(data);
  };
}

function offerModels(series: Series): void {
  const usual = usualModels(series);
  const choice = (name: ModelName): HTMLElement =>
    element(
      "label",
      {},
      element("input", { type: "checkbox", name: "model", value: name, checked: usual.includes(name) }),
      ` ${name}`,
    );
  byId("usual-models").replaceChildren(...usual.map(choice));
  byId("other-models").replaceChildren(
    ...suitableModels(series)
      .filter((name) => !usual.includes(name))
      .map(choice),
  );
}

function offerOneModel(series: Series): void {
  const names = new Set([...usualModels(series), ...suitableModels(series)]);
  byId("book-model").replaceChildren(...[...names].map((name) => element("option", {}, name)));
}

/** A series may have a position. A book needs one if it has weights, and otherwise takes none. */
function offerPosition(data: Data): void {
  const hasWeights = "book" in data && data.book.holdings.some(({ weight }) => weight !== undefined);
  show(byId("position-field"), hasWeights || "series" in data);
  show(byId("weights"), hasWeights);
  Object.assign(byId("position"), { required: hasWeights, placeholder: hasWeights ? "needed" : "optional" });
}

function chosenOptions(): StudyOptions {
  const form = byId<HTMLFormElement>("study");
  const fields = filledIn(form);
  const number = (name: string): number | undefined =>
    fields[name] === undefined ? undefined : Number(fields[name]);
  return {
    models: new FormData(form).getAll("model") as ModelName[],
    window: number("window"),
    days: number("days"),
    horizon: number("horizon"),
    position: number("position"),
    levels: fields.levels
      ?.split(/[\s,;%]+/)
      .filter(Boolean)
      // No level is under 1%, so 0.99 can only mean 99%.
      .map((text) => Number(Number(text) < 1 ? text : `${text}e-2`)),
    exclude: fields.exclude?.split(/[\s,;]+/).filter(Boolean),
    sides: fields.sides?.split(",") as Side[],
  };
}

async function studyOf(data: Data, control: Pick<StudyOptions, "signal" | "onProgress">): Promise<Study> {
  if ("series" in data) return study(data.series, { ...chosenOptions(), ...control });
  const { window, horizon, position, levels, exclude } = chosenOptions();
  const chosen = byId<HTMLSelectElement>("book-model").value as ModelName;
  const options = {
    model: chosen === DEFAULT_MODEL ? undefined : chosen,
    window,
    horizon,
    position,
    levels,
    exclude,
  };
  // A large book holds this thread for a while, so the page first shows that it has started.
  await new Promise((resolve) => setTimeout(resolve, PAINTING_TIME));
  control.signal?.throwIfAborted();
  const book = withNotes(portfolio(data.book.prices, data.book.holdings, options), data.book.notes);
  return { ...(await bookStudy(book, options, control)), title: data.title };
}

async function run(data: Data): Promise<void> {
  const own = new AbortController();
  const start = performance.now();
  const progress = byId<HTMLProgressElement>("progress");
  running = own;
  progress.value = 0;
  byId("study-error").textContent = "";
  byId("result").hidden = true;
  showRunning(true, "Starting…");
  try {
    const result = await studyOf(data, {
      signal: own.signal,
      onProgress: ({ fraction }) => {
        progress.value = fraction;
        byId("status").textContent =
          `${Math.ceil(((performance.now() - start) * (1 - fraction)) / fraction / 1000)} s left`;
      },
    });
    own.signal.throwIfAborted();
    showRunning(false, `Done in ${((performance.now() - start) / 1000).toFixed(1)} s.`);
    showResult(result, data.title);
  } catch (error) {
    if (running !== own) return;
    showRunning(false, own.signal.aborted ? "Cancelled." : "");
    if (!own.signal.aborted) byId("study-error").textContent = messageOf(error);
  }
}

function showRunning(isRunning: boolean, status: string): void {
  byId<HTMLButtonElement>("run").disabled = isRunning;
  byId("cancel").hidden = !isRunning;
  byId("progress").hidden = !isRunning;
  byId("status").textContent = status;
}

function showResult(result: Study, title: string): void {
  const report = renderReport(result, { title });
  const files = [
    ["report.html", "text/html", report],
    ["forecasts.csv", "text/csv", forecastsCsv(result)],
    ...(result.portfolio ? [["holdings.csv", "text/csv", holdingsCsv(result.portfolio)]] : []),
    ["study.json", "application/json", JSON.stringify(result)],
  ];
  for (const link of byId("downloads").querySelectorAll("a")) URL.revokeObjectURL(link.href);
  byId("downloads").replaceChildren(
    ...files.map(([name, type, text]) =>
      element(
        "a",
        { download: name, href: URL.createObjectURL(new Blob([text], { type })) },
        `Download ${name}`,
      ),
    ),
  );
  byId("result").hidden = false;
  // Chromium leaves a frame blank that gets a new page just as it is shown again, so each report has its own.
  const frame = byId("report").cloneNode() as HTMLIFrameElement;
  // Without a base, the report's own links would lead to this page.
  frame.srcdoc = report.replace("<meta", '<base href="about:srcdoc"><meta');
  byId("report").replaceWith(frame);
  byId("result").scrollIntoView({ behavior: "smooth" });
}
