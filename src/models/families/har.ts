import { HarSettings, LAGS, Term as TermFields, Transform } from "../../core/constants.js";
import { packFields } from "../../core/fields.js";
import type { MeasureName, Series } from "../../series/series.js";
import type { FilterEntry } from "../entries.js";
import { LINKS } from "../options.js";
import { SAMPLE_TAILS } from "../tails.js";

const SPANS = { Daily: 1, Weekly: 5, Monthly: LAGS };

/** Regressors that are the positive part of one measure less another. */
const DIFFERENCES = {
  jumpVariation: ["rv", "bpv"],
  signedJumpPlus: ["rsPlus", "rsMinus"],
  signedJumpMinus: ["rsMinus", "rsPlus"],
} as const;

type Source = MeasureName | keyof typeof DIFFERENCES;

interface Term {
  source: Source;
  span: keyof typeof SPANS;
  transform: keyof typeof Transform;
}

function terms(source: Source, transform: Term["transform"], ...spans: Term["span"][]): Term[] {
  const chosen = spans.length > 0 ? spans : (Object.keys(SPANS) as Term["span"][]);
  return chosen.map((span) => ({ source, span, transform }));
}

function measuresBehind(source: Source): readonly MeasureName[] {
  return source in DIFFERENCES ? DIFFERENCES[source as keyof typeof DIFFERENCES] : [source as MeasureName];
}

function columnOf(source: Source, series: Series): Float64Array {
  const [first, second] = measuresBehind(source).map((name) => series.measures?.[name] as Float64Array);
  return second ? first.map((value, day) => Math.max(value - second[day], 0)) : first;
}

/** ln(1 + 10⁴ x) is the one place where a model is not free of scale. */
function unitDoubts({ measures, unit }: Series): string[] {
  const rv = measures?.rv?.slice().sort() ?? [];
  const dailyPercent = Math.sqrt(rv[rv.length >> 1]) * (unit === "percent" ? 1 : 100);
  if (dailyPercent > 0.03 && dailyPercent < 15) return [];
  return [
    `Its jump terms depend on the unit, and read as ${unit} the typical daily volatility is ` +
      `${dailyPercent.toPrecision(2)}%. If that is wrong, set unit (fraction or percent).`,
  ];
}

function har(summary: string, ...groups: Term[][]): FilterEntry & { tails: typeof SAMPLE_TAILS } {
  const regressors = groups.flat();
  const sources = [...new Set<Source>(["rv", ...regressors.map(({ source }) => source)])];
  const inLogs = regressors.some(({ transform }) => transform === "log");
  const needsUnit = regressors.some(({ transform }) => transform === "logJump");
  return {
    summary,
    factory: "createHar",
    tails: SAMPLE_TAILS,
    options: inLogs ? ["mean", "link"] : ["mean"],
    choices: { mean: ["constant", "window", "zero"] },
    measures: [...new Set(sources.flatMap(measuresBehind))],
    lags: SPANS.Monthly,
    fewestDays: 100,
    hasVolatility: true,
    horizons: "direct",
    fitsMeasuresAlone: true,
    parameters: ({ options: { link = "simple" } }) => [
      "constant",
      ...regressors.map(({ source, span }) => source + span),
      ...(link === "simple" ? [] : ["linkIntercept", "linkSlope"]),
    ],
    columns: ({ series }) => sources.map((source) => columnOf(source, series)),
    settings: ({ series, options: { mean, link = "simple" } }) => [
      ...packFields(HarSettings, {
        inLogs,
        zeroMean: mean === "zero",
        link: LINKS.indexOf(link),
        jumpFactor: series.unit === "percent" ? 1 : 1e4,
        termCount: regressors.length,
      }),
      ...regressors.flatMap(({ source, span, transform }) =>
        packFields(TermFields, {
          column: sources.indexOf(source) + 1,
          span: SPANS[span],
          transform: Transform[transform],
        }),
      ),
    ],
    needsUnit,
    notes: needsUnit ? unitDoubts : undefined,
  };
}

const rv = terms("rv", "level");
const continuous = terms("continuous", "log");

export const HAR_FILTERS = {
  har: har("realized variance over a day, a week and a month", rv),
  "har-j": har("HAR with yesterday's jump variation", rv, terms("jumpVariation", "level", "Daily")),
  char: har("HAR on bipower variation", terms("bpv", "level")),
  shar: har(
    "HAR with yesterday's two semivariances",
    terms("rsPlus", "level", "Daily"),
    terms("rsMinus", "level", "Daily"),
    terms("rv", "level", "Weekly", "Monthly"),
  ),
  harq: har("HAR that discounts a badly measured day", rv, terms("rq", "rootTimesRv", "Daily")),
  harqf: har("HARQ on the day, the week and the month", rv, terms("rq", "rootTimesRv")),
  loghar: har("HAR in logs", terms("rv", "log")),
  "loghar-cj": har("log HAR on continuous and jump parts", continuous, terms("jump", "logJump")),
  "loghar-rs": har("log HAR on semivariances", terms("rsPlus", "log"), terms("rsMinus", "log")),
  "loghar-sj": har(
    "log HAR on signed jumps",
    terms("signedJumpPlus", "logJump"),
    terms("signedJumpMinus", "logJump"),
    continuous,
  ),
};
