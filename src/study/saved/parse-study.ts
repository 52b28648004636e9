import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { withJson } from "../../format/json.js";
import { FORMAT_VERSION, type Study, type StudyBacktest } from "../types.js";
import { nigDailyLists } from "./nig-shape.js";
import { checkPortfolio } from "./portfolio-shape.js";
import { damaged, isRecord } from "./shapes.js";
import { STUDY_SHAPE } from "./study-shape.js";

/** Reads the text of a study.json, or of `JSON.stringify(study)`, back into the study. */
export function parseStudy(json: string): Study {
  if (typeof json !== "string")
    throw new TailriskError(
      "BAD_VALUE",
      "parseStudy takes text. Read the study.json as UTF-8, and pass that.",
    );
  const value = parsed(json);
  if (!isRecord(value) || !Number.isInteger(value.formatVersion)) throw notAStudy("it has no formatVersion");
  const version = value.formatVersion as number;
  if (version > FORMAT_VERSION) {
    throw new TailriskError(
      "BAD_FILE",
      `This study has format ${version}, and this tailrisk reads up to format ${FORMAT_VERSION}. Update tailrisk.`,
    );
  }
  if (version < 1 || !("rolls" in value)) throw notAStudy("it holds something else");
  const study = STUDY_SHAPE(value, "");
  checkLengths(study);
  checkComplete(study);
  checkPortfolio(study);
  return withJson(study);
}

/** For what takes a live study: the usual slips are a missing `await`, and `JSON.parse`. */
export function checkStudy(study: Study): Study {
  if (ArrayBuffer.isView(study?.series?.returns) && Array.isArray(study.rolls)) return study;
  throw new TailriskError(
    "BAD_VALUE",
    "This is not a study. Pass what `await study(…)` or `parseStudy(text)` gives.",
  );
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json.replace(/^\uFEFF/, ""));
  } catch {
    throw notAStudy("it is not JSON, or is cut short");
  }
}

function notAStudy(why: string): TailriskError {
  return new TailriskError(
    "BAD_FILE",
    `This is not a saved study: ${why}. Give the study.json that \`tailrisk study FILE --out DIR\` writes.`,
  );
}

function checkLengths({ series, rolls, fits, sizing }: Study): void {
  const check = (name: string, length: number, columns: (ArrayLike<unknown> | undefined)[]): void => {
    if (columns.some((column) => column && column.length !== length))
      throw damaged(`the lists of ${name} differ in length`);
  };
  const checkWithin = (name: string, from: string, to: string | undefined, days: number): void => {
    const first = series.dates.indexOf(from);
    if (first < 0 || series.dates[first + days - 1] !== to)
      throw damaged(`the dates of ${name} are not the series'`);
  };
  check("series", series.dates.length, [
    series.returns,
    series.close,
    ...Object.values(series.measures ?? {}),
  ]);
  if (!series.returns.every(Number.isFinite)) throw damaged("series.returns has a gap");
  for (const [i, { dates, returns, volatility, forecasts }] of rolls.entries()) {
    const paths = forecasts.flatMap((path) => [
      path.valueAtRisk,
      path.expectedShortfall,
      path.status,
      path.pit,
    ]);
    check(`rolls[${i}]`, dates.length, [returns, volatility, ...paths]);
    checkWithin(`rolls[${i}]`, dates[0], dates.at(-1), dates.length);
  }
  for (const [i, fit] of fits.entries()) {
    check(`fits[${i}]`, fit.days, nigDailyLists(fit));
    checkWithin(`fits[${i}]`, fit.from, fit.to, fit.days + (fit.passedOver?.length ?? 0));
  }
  for (const outcome of [sizing?.overall, sizing?.long, sizing?.short])
    if (outcome) check("sizing", outcome.dates.length, [outcome.fixed.equity, outcome.scaled.equity]);
}

/** Each run of forecasts has its backtest and its forecast for tomorrow, and the other way round. */
function checkComplete({ rolls, backtests, tomorrow }: Study): void {
  const runs = rolls.flatMap(({ model, horizon, forecasts }) =>
    forecasts.map(({ side, level }) => ({ model, horizon, side, level })),
  );
  const nameOf = ({
    model,
    horizon,
    side,
    level,
  }: Pick<StudyBacktest, "model" | "horizon" | "side" | "level">): string =>
    `${shown(model)} (${side}, level ${level}, horizon ${horizon})`;
  const names = [runs, backtests, tomorrow].flatMap((part) => part.map(nameOf));
  for (const [key, part] of Object.entries({ rolls: runs, backtests, tomorrow })) {
    const own = new Set(part.map(nameOf));
    const lacking = names.find((name) => !own.has(name));
    if (lacking) throw damaged(`${key} lacks ${lacking}`);
  }
}
