import { fixed, significant } from "../format/numbers.js";
import { type Frequency, periods } from "../format/periods.js";
import type { TextTable } from "../format/table.js";
import type { Fit } from "../models/fit.js";

/** A line on the fit as a whole, then its parameters, then its tail. */
export function fitTables(
  { model, days, params, standardErrors, robustErrors, tail, ...fitted }: Fit,
  frequency: Frequency,
): (string | TextTable)[] {
  const header = ["parameter", "estimate", "standard error", "t"];
  const row = (name: string, value: number, error: number): string[] => [
    name,
    significant(value, 6),
    significant(error),
    fixed(value / error, 2),
  ];
  const measures = [
    fitted.logLikelihood !== undefined && `log likelihood ${fixed(fitted.logLikelihood, 3)}`,
    fitted.objective !== undefined && `objective ${significant(fitted.objective, 7)}`,
    fitted.adjustedR2 !== undefined && `adjusted R² ${fixed(fitted.adjustedR2, 4)}`,
    !fitted.converged && "not converged",
  ];
  const sections: (string | TextTable)[] = [
    [`${model} on ${periods(days, frequency)}`, ...measures].filter(Boolean).join(", "),
  ];
  const rows = Object.entries(params).map(([name, value]) =>
    row(name, value, (robustErrors ?? standardErrors)[name]),
  );
  if (rows.length > 0)
    sections.push({ header: robustErrors ? header.with(2, "robust error") : header, rows });
  else sections.push("The filter has no parameters to estimate.");
  if (tail) {
    sections.push({
      title: `GPD of the ${tail.side} side: ${tail.excesses} standardized losses beyond ${significant(tail.threshold)}`,
      header,
      rows: [
        row("shape", tail.shape, tail.standardErrors.shape),
        row("scale", tail.scale, tail.standardErrors.scale),
      ],
    });
  }
  return sections;
}
