import { forecast, readSeries } from "tailrisk";

const POSITION = 1_000_000;

const money = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 }).format;
const [input, table, problems, notes] = ["input", "table", "#problems", "#notes"].map((selector) =>
  document.querySelector(selector),
);

/** Strings go in as text, so nothing in a file can become markup. */
function element(tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

function rowOf({ side, level, status, amounts }) {
  const losses = [amounts.valueAtRisk, amounts.expectedShortfall];
  const cells = [
    side,
    `${100 * level}%`,
    ...losses.map((loss) => (status === "failed" ? "none" : money(loss))),
  ];
  return element("tr", ...cells.map((text) => element("td", text)));
}

async function show(file) {
  const series = await readSeries(new Uint8Array(await file.arrayBuffer()));
  const forecasts = forecast(series, { levels: [0.99], sides: ["long", "short"], position: POSITION });

  table.caption.textContent = `Losses on a position of ${money(POSITION)}, for ${forecasts[0].date}`;
  table.tBodies[0].replaceChildren(...forecasts.map(rowOf));
  table.hidden = false;

  for (const { side, warnings } of forecasts)
    problems.append(...warnings.map(({ message }) => element("p", `Warning, ${side} side: ${message}`)));
  notes.append(...series.notes.map((note) => element("p", note)));
}

input.addEventListener("change", () => {
  table.hidden = true;
  problems.replaceChildren();
  notes.replaceChildren();
  if (input.files.length > 0)
    show(input.files[0]).catch((error) => problems.append(element("p", error.message)));
});
