// Steps 2 and 3: from a series to its report.
import { periodName } from "../src/format/periods.js";
import { type ModelName, type Side, type Study, type StudyOptions, study } from "../src/index.js";
import { forecastsCsv, renderReport } from "../src/report/index.js";
import { suitableModels, usualModels } from "../src/study/choose-models.js";
import type { Data } from "./data.js";
import { byId, element, filledIn, messageOf } from "./dom.js";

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
  for (const word of document.querySelectorAll(".periods"))
    word.textContent = `${periodName(data.series.frequency)}s`;
  const usual = usualModels(data.series);
  const choice = (name: ModelName): HTMLElement =>
    element(
      "label",
      {},
      element("input", { type: "checkbox", name: "model", value: name, checked: usual.includes(name) }),
      ` ${name}`,
    );
  byId("usual-models").replaceChildren(...usual.map(choice));
  byId("other-models").replaceChildren(
    ...suitableModels(data.series)
      .filter((name) => !usual.includes(name))
      .map(choice),
  );
  byId("cancel").onclick = () => running?.abort();
  byId("study").onsubmit = (event) => {
    event.preventDefault();
    run(data);
  };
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
      .map((text) => Number(`${text}e-2`)),
    exclude: fields.exclude?.split(/[\s,;]+/).filter(Boolean),
    sides: fields.sides?.split(",") as Side[],
  };
}

async function run({ title, series }: Data): Promise<void> {
  const own = new AbortController();
  const start = performance.now();
  const progress = byId<HTMLProgressElement>("progress");
  running = own;
  progress.value = 0;
  byId("study-error").textContent = "";
  byId("result").hidden = true;
  showRunning(true, "Starting…");
  try {
    const result = await study(series, {
      ...chosenOptions(),
      signal: own.signal,
      onProgress: ({ fraction }) => {
        progress.value = fraction;
        byId("status").textContent =
          `${Math.ceil(((performance.now() - start) * (1 - fraction)) / fraction / 1000)} s left`;
      },
    });
    showRunning(false, `Done in ${((performance.now() - start) / 1000).toFixed(1)} s.`);
    showResult(result, title);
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
