// A file's returns, profits or losses, or its realized measures alone, as a series.
import { TailriskError } from "../errors/tailrisk-error.js";
import { seriesFromMeasures } from "../series/from-measures.js";
import { buildFromReturns } from "../series/from-returns.js";
import { areLevels, grossBase } from "../series/health/misreadings.js";
import { rateError } from "../series/health/rates.js";
import { doubtsOnUnit, volatilityOf } from "../series/health/units.js";
import type { Series, Unit } from "../series/series.js";
import type { ReturnKind } from "../series/simple-returns.js";
import { isLog, isLoss, isRate, isSimple, mayBeRate } from "./cells/value-names.js";
import { inUnitOfReturns, measuresOf } from "./file-measures.js";
import { guessUnit, provenByPrices } from "./file-unit.js";
import type { Reading } from "./reading.js";
import { columnLabel } from "./table/table.js";

const ANNUALIZED = /annuali[sz]|anualizad|年化|年率/i;

export function fromReturns(reading: Reading, column: number): Series {
  const { table, values, options, warnings } = reading;
  const { stamps, numbers, lines } = values;
  const [name, label] = [table.names[column], columnLabel(table, column)];
  let returns = numbers.return as Float64Array;
  refuseRates(reading, column, returns);

  if (isLoss(name)) {
    returns = returns.map((loss) => 0 - loss);
    table.notes.push(
      `Turned the sign of ${label}, which is named as a loss. Rename it if gains are positive.`,
    );
  }
  if (/log_?10(?!\d)/i.test(name)) {
    returns = returns.map((logarithm) => logarithm * Math.LN10);
    table.notes.push(`Converted ${label} from base-10 to natural logarithms, by its name.`);
  }
  if (ANNUALIZED.test(name)) {
    const message = `${label} is named as a yearly rate. If each value is scaled to a year, so is this number: give each period's own return.`;
    warnings.push({ code: "NOT_RETURNS", message });
  }
  const base = options.unit === "money" ? undefined : grossBase(returns);
  if (base) {
    returns = returns.map((gross) => gross - base);
    table.notes.push(`Took ${label} for gross returns, since its values lie around ${base}.`);
  }
  const proof = numbers.price && provenByPrices(returns, numbers.price);
  const named = isSimple(name, table.names) ? "simple" : isLog(name) ? "log" : undefined;
  const type = base ? "simple" : (options.returnType ?? proof?.type ?? named);
  const grossUnit = base === undefined ? undefined : base === 1 ? "fraction" : "percent";
  const found =
    grossUnit ??
    options.unit ??
    guessUnit(table, { column, values: returns, stamps, type, proven: proof?.unit }, warnings);
  if (found === "basis points") {
    returns = returns.map((value) => value / 100);
    table.notes.push("Converted the basis points to percent.");
  }
  const unit = found === "basis points" ? "percent" : found;
  if (unit !== "money" && !base && options.returnType === undefined)
    table.notes.push(...noteOnType(label, type, proof?.type ? "the prices beside it" : "its name"));

  const given = measuresOf(values, table.notes);
  const measures = given && inUnitOfReturns(given, returns, table.notes);
  const returnType = unit === "money" ? options.returnType : type;
  const series = buildFromReturns({ returns, dates: stamps, measures, unit, returnType }, {}, lines);
  if (options.unit) warnings.push(...doubtsOnUnit(unit, volatilityOf(series)));
  return series;
}

function noteOnType(label: string, type: ReturnKind | undefined, evidence: string): string[] {
  if (type === "log") return [];
  return [
    type === "simple"
      ? `Took ${label} for simple returns, by ${evidence}; the option returnType overrides that.`
      : `Took ${label} for log returns. If they are simple ones, set the option returnType (--return-type simple).`,
  ];
}

/** A rate below zero has the signs of returns, but not their independence. */
function refuseRates({ table, columns }: Reading, column: number, values: Float64Array): void {
  const name = table.names[column];
  if (!(columns.inferred || isRate(name) || mayBeRate(name)) || !areLevels(values)) return;
  const found = `Each value in ${columnLabel(table, column)} is close to the one before, so these are levels, not returns`;
  if (isRate(name) || mayBeRate(name) || values.every((value) => Math.abs(value) < 25))
    throw rateError(found);
  throw new TailriskError(
    "BAD_VALUE",
    `${found}; and some are below zero, so they are no prices. Give their changes, with the unit money (--unit money).`,
  );
}

export function fromMeasures({ table, columns, values, options, warnings }: Reading): Series {
  const { stamps, numbers, lines } = values;
  if (stamps === undefined) {
    throw new TailriskError(
      "BAD_FILE",
      "The file has realized measures but no dates or returns. Add a column of dates, such as 2015-06-08.",
    );
  }
  // Without a close or a return, columns are only found where there is an rv.
  const moves = {
    column: columns.numbers.rv as number,
    values: (numbers.rv as Float64Array).map(Math.sqrt),
    stamps,
  };
  const found = options.unit ?? guessUnit(table, moves, warnings);
  // Like money, basis points are left as they are, and are no share of a position.
  const unit: Unit = found === "basis points" ? "money" : found;
  return seriesFromMeasures({ dates: stamps, measures: measuresOf(values, table.notes) ?? {}, unit }, lines);
}
