import type { ScoresDiagnostics } from "../describe/nig.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { inUnit, levelLabel } from "../format/numbers.js";
import { type Law, law } from "../laws/law.js";
import type { NigDetails, NigStates } from "../models/families/nig.js";
import { dayAfter } from "../present/study.js";
import { dayOf } from "../series/calendar.js";
import { shownUnit } from "../series/shown-unit.js";
import type { Study, StudyFit } from "../study/types.js";
import { type Chart, chartScale, timeAxis } from "./charts.js";
import { leading, periodOf, valueName } from "./labels.js";

export type NigFit = StudyFit & NigDetails;

type State = keyof NigStates;
type Point = Record<State, number>;

const NAMES: Record<State, string> = {
  mu: "location μ",
  lambda: "log scale λ",
  nu: "tail lightness ν",
  eta: "skew η",
};
const STATES = Object.keys(NAMES) as State[];
const DENSITY_POINTS = 241;
/** Each dot costs a numerical quantile, so long windows are thinned to about this many. */
const MOST_DOTS = 250;
const LEAP_YEAR = "2000-01-01";

/** Nothing for parameters beyond what the law takes, as a fit to flat data can give. */
function nigLaw(parameters: NigDetails["law"]): Law | undefined {
  try {
    return law("nig", parameters);
  } catch (error) {
    if (error instanceof TailriskError) return undefined;
    throw error;
  }
}

/** μ is shown as the returns are; the other states have no unit. */
function shown(study: Study, state: State): { scale: number; name: string } {
  return state === "mu"
    ? { scale: chartScale(study).factor, name: `${NAMES.mu}, ${chartScale(study).name}` }
    : { scale: 1, name: NAMES[state] };
}

export function pathCharts(study: Study, { paths, from, to, days, passedOver }: NigFit): Chart[] {
  const dates = study.series.dates.filter((date) => date >= from && date <= to);
  const unread = new Set(passedOver);
  const { x, ...axis } = timeAxis(study, dates);
  const read = Array.from(x)
    .filter((_, day) => !unread.has(dates[day]))
    .slice(0, days);
  return STATES.map((state) => {
    const { scale, name } = shown(study, state);
    return {
      ...axis,
      x: read,
      title: `Path of ${name}`,
      lines: [{ label: name, pen: "line", y: paths[state].map((x) => scale * x) }],
    };
  });
}

export function correlograms(scores: ScoresDiagnostics, days: number): Chart[] {
  const band = 1.96 / Math.sqrt(days);
  return STATES.filter((state) => scores[state].autocorrelations.length > 0).map((state) => {
    const { autocorrelations } = scores[state];
    return {
      title: `Score of ${NAMES[state]}`,
      x: autocorrelations.map((_, i) => i + 1),
      xKind: "count",
      xLabel: "lag",
      lines: [
        { label: "autocorrelation", pen: "bars", y: autocorrelations },
        { label: "95% band", pen: "dotted", y: autocorrelations.map(() => band) },
        { label: "", pen: "dotted", y: autocorrelations.map(() => -band) },
      ],
    };
  });
}

export function seasonalChart({ seasonalCurve }: NigFit): Chart | undefined {
  if (!seasonalCurve) return undefined;
  return {
    title: "Seasonal curve",
    x: seasonalCurve.map((_, day) => dayOf(LEAP_YEAR) + day),
    xKind: "season",
    lines: [{ label: "added to λ", pen: "line", y: seasonalCurve }],
    caption: "The term added to λ on each day of the year: that day's mean return, less the trend.",
  };
}

export function densityChart(study: Study, fit: NigFit): Chart | undefined {
  const parameters = fit.to === study.series.dates.at(-1) ? fit.law : fit.lawTomorrow;
  const tomorrow = parameters && nigLaw(parameters);
  if (!tomorrow) return undefined;
  const { mu, delta, alpha, beta } = parameters;
  const gamma = Math.sqrt(alpha * alpha - beta * beta);
  const [mean, deviation] = [mu + (delta * beta) / gamma, alpha * Math.sqrt(delta / gamma ** 3)];
  const { side, level } = leading(study);
  const [atRisk, shortfall] = [tomorrow.valueAtRisk(level, side), tomorrow.expectedShortfall(level, side)];
  const reach = Math.max(4 * deviation, 1.3 * shortfall);
  const sign = side === "long" ? -1 : 1;
  const even = Array.from({ length: DENSITY_POINTS }, (_, i) => reach * ((2 * i) / (DENSITY_POINTS - 1) - 1));
  const x = [...even, sign * atRisk, sign * shortfall].sort((a, b) => a - b);
  const [scale, normal, unit] = [chartScale(study).factor, law("normal"), shownUnit(study.series)];
  const density = x.map((r) => tomorrow.density(r) / scale);
  const markAt = (loss: number): number[] => x.map((r, i) => (r === sign * loss ? density[i] : NaN));
  return {
    title: `Density of the ${valueName(study)} for ${dayAfter(study)}`,
    x: x.map((r) => scale * r),
    xLabel: `${valueName(study)}, ${chartScale(study).name}`,
    lines: [
      {
        label: "normal, same variance",
        pen: "dashed",
        y: x.map((r) => normal.density((r - mean) / deviation) / deviation / scale),
      },
      { label: "NIG", pen: "line", y: density },
      { label: "VaR", pen: "rings", y: markAt(atRisk) },
      { label: "ES", pen: "triangles", y: markAt(shortfall) },
    ],
    caption: `This law's ${side} ${levelLabel(level)} VaR is ${inUnit(atRisk, unit)}, and its ES ${inUnit(shortfall, unit)}.`,
  };
}

export function riskCharts(study: Study, { paths, days }: NigFit): Chart[] {
  const { side, level } = leading(study);
  const riskAt = ({ mu, lambda, nu, eta }: Point): number => {
    const alpha = Math.exp(nu - lambda);
    const own = nigLaw({ mu, delta: Math.exp(lambda), alpha, beta: alpha * Math.tanh(eta) });
    return own ? chartScale(study).factor * own.valueAtRisk(level, side) : NaN;
  };
  const pointOf = (pick: (path: Float64Array) => number): Point =>
    Object.fromEntries(STATES.map((state) => [state, pick(paths[state])])) as Point;
  const median = pointOf((path) => path.toSorted()[days >> 1]);
  const step = Math.ceil(days / MOST_DOTS);
  const dots = Array.from({ length: Math.ceil(days / step) }, (_, i) => {
    const point = pointOf((path) => path[i * step]);
    return { point, risk: riskAt(point) };
  });
  return STATES.map((state) => {
    const sorted = dots.toSorted((a, b) => a.point[state] - b.point[state]);
    const { scale, name } = shown(study, state);
    return {
      title: `${levelLabel(level)} ${side} VaR against ${NAMES[state]}`,
      x: sorted.map(({ point }) => scale * point[state]),
      xLabel: name,
      yUnit: chartScale(study).symbol,
      lines: [
        { label: `a ${periodOf(study)}`, pen: "dots", y: sorted.map(({ risk }) => risk) },
        {
          label: "this one alone",
          pen: "dashed",
          y: sorted.map(({ point }) => riskAt({ ...median, [state]: point[state] })),
        },
      ],
      caption:
        sorted[0].point[state] === sorted.at(-1)?.point[state]
          ? "This parameter does not move in this fit."
          : undefined,
    };
  });
}
