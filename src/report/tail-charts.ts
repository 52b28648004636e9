import { type ThresholdPoint, thresholdPoints } from "../describe/thresholds.js";
import { law } from "../laws/law.js";
import type { GpdFit } from "../models/gpd.js";
import type { Side } from "../series/series.js";
import type { StudyFit } from "../study/types.js";
import type { Chart, Line } from "./charts.js";

const Z_95 = 1.96;
/** A QQ plot keeps this many points at each end, and about as many again between. */
const QQ_END = 150;

/** The diagnostics of a fit's standardized returns; those of the GPD where it has one. */
export function tailCharts({ standardizedReturns, tail }: StudyFit, side: Side, valueName: string): Chart[] {
  const points = thresholdPoints(standardizedReturns, side);
  const thresholds = points.length > 1 ? thresholdCharts(points, tail) : [];
  if (!tail) return [normalQq(standardizedReturns, valueName), ...thresholds];
  const losses = standardizedReturns.map((z) => (side === "long" ? -z : z));
  const [qq, ...others] = gpdCharts(losses, tail);
  return [normalQq(standardizedReturns, valueName), qq, ...thresholds, ...others];
}

function normalQq(values: Float64Array, valueName: string): Chart {
  const { length } = values;
  const mean = values.reduce((sum, z) => sum + z, 0) / length;
  const deviation = Math.sqrt(values.reduce((sum, z) => sum + (z - mean) ** 2, 0) / length);
  const sorted = values.toSorted();
  const step = Math.ceil(length / QQ_END);
  const ranks = [...sorted.keys()].filter((i) => i < QQ_END || i >= length - QQ_END || i % step === 0);
  const normal = law("normal");
  const x = ranks.map((i) => normal.quantile((i + 0.5) / length));
  return {
    title: "Normal QQ plot",
    x,
    xLabel: "normal quantile",
    lines: [
      { label: "normal law", pen: "dashed", y: x.map((z) => mean + deviation * z) },
      { label: `standardized ${valueName}`, pen: "dots", y: ranks.map((i) => sorted[i]) },
    ],
    caption: "Ends that bend away from the line are tails that a normal law would get wrong.",
  };
}

function thresholdCharts(points: ThresholdPoint[], tail?: GpdFit): Chart[] {
  const x = points.map(({ threshold }) => threshold);
  const banded = (key: "meanExcess" | "hill", fitted: (gpd: GpdFit, u: number) => number): Line[] => {
    const shifted = (by: number): number[] => points.map((point) => point[key] + by * point[`${key}Error`]);
    const lines: Line[] = [
      { label: "estimate", pen: "line", y: shifted(0) },
      { label: "95% band", pen: "dotted", y: shifted(Z_95) },
      { label: "", pen: "dotted", y: shifted(-Z_95) },
    ];
    if (tail)
      lines.push({
        label: "GPD",
        pen: "dashed",
        y: x.map((u) => (u < tail.threshold ? NaN : fitted(tail, u))),
      });
    return lines;
  };
  return [
    {
      title: "Mean excess",
      x,
      xLabel: "threshold",
      lines: banded(
        "meanExcess",
        ({ scale, shape, threshold }, u) => (scale + shape * (u - threshold)) / (1 - shape),
      ),
      caption: "The mean loss beyond each threshold. A GPD suits the stretch where it is straight.",
    },
    {
      title: "Hill estimate of the shape",
      x,
      xLabel: "threshold",
      lines: banded("hill", ({ shape }) => shape),
      caption:
        "Look for a level stretch. Hill's estimate assumes a heavy tail, and runs high for a light one.",
    },
  ];
}

function gpdCharts(losses: Float64Array, { threshold, shape, scale, excesses }: GpdFit): Chart[] {
  const isExponential = Math.abs(shape) < 1e-9;
  // Minus the log of the GPD's survival function, which makes its losses standard exponential.
  const residualOf = (loss: number): number =>
    isExponential ? (loss - threshold) / scale : Math.log1p((shape * (loss - threshold)) / scale) / shape;
  const lossOf = (residual: number): number =>
    threshold + scale * (isExponential ? residual : Math.expm1(shape * residual) / shape);
  const largest = losses.toSorted().slice(-excesses);
  const shares = largest.map((_, i) => 1 - (i + 0.5) / largest.length);
  const quantiles = shares.map((share) => lossOf(-Math.log(share)));
  const inPercent = (share: number): number => (100 * share * excesses) / losses.length;
  const residuals = losses.filter((loss) => loss > threshold).map(residualOf);
  return [
    {
      title: "GPD QQ plot",
      x: quantiles,
      xLabel: "GPD quantile",
      lines: [
        { label: "GPD", pen: "dashed", y: quantiles },
        { label: "standardized loss", pen: "dots", y: largest },
      ],
      caption: "Points near the line mean that the GPD fits. The last few always scatter.",
    },
    {
      title: "Fitted against empirical tail",
      x: largest,
      xLabel: "standardized loss",
      yUnit: "%",
      yLog: true,
      lines: [
        { label: "GPD", pen: "dashed", y: largest.map((loss) => inPercent(Math.exp(-residualOf(loss)))) },
        { label: "observed", pen: "dots", y: shares.map(inPercent) },
      ],
      caption: "The chance of a larger loss, on a log scale.",
    },
    {
      title: "GPD residuals",
      x: residuals.map((_, i) => i + 1),
      xKind: "count",
      xLabel: "excess, in order of time",
      lines: [
        { label: "expected mean", pen: "dashed", y: residuals.map(() => 1) },
        { label: "residual", pen: "dots", y: residuals },
      ],
      caption: "If the GPD holds throughout, these are standard exponential, with no trend or clusters.",
    },
  ];
}
