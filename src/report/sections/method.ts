import { counted } from "../../format/counts.js";
import { grouped } from "../../format/numbers.js";
import type { Model } from "../../models/resolve.js";
import { bookTable } from "../../present/portfolio.js";
import { outline, windowText } from "../../present/study.js";
import { shownUnit } from "../../series/shown-unit.js";
import { PRESETS } from "../../study/presets.js";
import type { Study } from "../../study/types.js";
import { definitions, type Section } from "../blocks.js";
import { type Html, html } from "../html.js";
import { valueName } from "../labels.js";

const LOSS_UNITS = {
  fraction: "log return, shown in percent",
  percent: "log return, shown in percent",
  money: "money",
  unknown: "log return, shown in the file's own unit",
};

/** What was done, under the heading. An in-sample study's is a warning, and a book's gives its size. */
export function summary(study: Study): Html {
  if (study.portfolio)
    return html`<p class="summary">${bookTable(study.portfolio, study.series.frequency).caption}</p>`;
  const { preset, inSample } = study.settings;
  return html`<p class="${inSample ? "warning" : "summary"}">${outline(study)}${preset && ` After ${PRESETS[preset].paper}.`}</p>`;
}

export function method(study: Study): Section {
  const { settings, series } = study;
  const { exclude, sampling, horizons, paths, seed, models, position } = settings;
  const unit = shownUnit(series);
  const span =
    series.frequency === "undated"
      ? "without dates"
      : `${series.frequency}, ${series.dates[0]} to ${series.dates.at(-1)}`;
  const entries: ([string, string] | undefined | false)[] = [
    [
      "Data",
      `${counted(series.dates.length, unit === "money" ? "profit" : "log return")}, ${span}. VaR and ES are losses in ${LOSS_UNITS[unit]}.`,
    ],
    study.portfolio && [
      "Book",
      "Each profit is what today's holdings would have made, all in one currency. Where a table says long, it means the book as it is held, short holdings included.",
    ],
    sampling && [
      "Realized measures",
      `From ${sampling.interval}-minute returns, ${sampling.overnight ? "with" : "without"} the night, ${sampling.kernel ? "with" : "without"} the noise correction.`,
    ],
    ["Window", `Each forecast is made from ${windowText(study)}.`],
    exclude && ["Excluded", `The ${valueName(study)}s of ${exclude.join(", ")}.`],
    ["Models", `${models.map(modelText).join(", ")}.`],
    horizons.some((days) => days > 1) && [
      "Horizons",
      `${horizons.join(", ")}; those above 1 from ${grouped(paths)} simulated paths.`,
    ],
    position !== undefined && ["Position", `Amounts are for a market value of ${grouped(position, 2)}.`],
    ["Seed", `${seed}, for every simulation and bootstrap.`],
    [
      "Limits",
      "A backtest shows how a model did on these data. Losses can exceed any forecast, ES included.",
    ],
  ];
  return {
    id: "settings",
    title: "Settings",
    body: definitions(entries.filter((entry) => Array.isArray(entry))),
  };
}

function modelText(model: Model): string {
  if (typeof model === "string") return model;
  const { name, label, ...options } = model;
  const parts = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key} ${JSON.stringify(value)}`);
  if (label !== undefined && label !== name) parts.unshift(name);
  return `${label ?? name}${parts.length > 0 ? ` (${parts.join(", ")})` : ""}`;
}
