import { renderTable } from "../../src/cli/print/terminal.js";
import { law, seriesFromReturns, study } from "../../src/index.js";

const QUICK = { workers: 1, resamples: 200, simulations: 99, window: 200, refit: 50 };

export const AMBIGUOUS = { code: "AMBIGUOUS_UNIT", message: "The unit is in doubt. Set --unit." };

/** 300 returns with a standard deviation of about `size`, a day, a week or a month apart. */
export function seriesOf({ size = 0.01, unit = "fraction", frequency = "daily", warnings } = {}) {
  const stamp = {
    daily: (i) => Date.UTC(2000, 0, 3 + i + 2 * Math.floor(i / 5)),
    weekly: (i) => Date.UTC(2000, 0, 7 + 7 * i),
    monthly: (i) => Date.UTC(1990, i + 1, 0),
  }[frequency];
  const returns = law("t", { shape: 6 })
    .sample(300, { seed: 4 })
    .map((z) => size * z);
  const dates = Array.from(returns, (_, i) => new Date(stamp(i)).toISOString().slice(0, 10));
  return { ...seriesFromReturns({ returns, dates, unit }), ...(warnings && { warnings }) };
}

export const studyWith = (series, options = {}) =>
  study(series, { ...QUICK, models: ["garch+evt", "ewma+normal"], ...options });

/** As the terminal has it, but on one line. */
export const terminalText = (...sections) =>
  sections
    .map((section) => (typeof section === "string" ? section : renderTable(section)))
    .join(" ")
    .replace(/\s+/g, " ");

/** All that a reader of the page can see, with the labels in its charts. */
export const pageText = (page) =>
  page
    .replace(/<(script|style)\b.*?<\/\1>|<!--.*?-->/gs, "")
    .replace(/<[^>]*data-chart="([^"]*)"[^>]*>/g, " $1 ")
    .replace(/<[^>]*>/g, " ")
    .replaceAll("&#39;", "'")
    .replaceAll("&quot;", '"')
    .replace(/\s+/g, " ");
