// Which columns of a table hold returns, and each model's VaR, ES and tail probability.
import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { NAMES } from "../cells/column-names.js";
import { columnLabel, type Table } from "../table/table.js";
import { type ColumnChoice, chosenColumn, listColumns, namedColumn, numberColumns } from "./lookup.js";
import { findStampColumns, type StampColumns } from "./stamp-columns.js";

interface ForecastColumns {
  stamp?: StampColumns;
  returns: number;
  models: { name: string; var: number; es?: number; pit?: number }[];
}

type Kind = "var" | "es" | "pit";

const UNNAMED = "model";
const RETURN_NAMES = [...(NAMES.return ?? []), "pnl", "pl", "realized", "realised", "actual"];
const KIND = "(var|value[ _-]?at[ _-]?risk)|(es|cvar|expected[ _-]?shortfall)";
const KIND_LAST = new RegExp(`^(?:(?<name>.*)[ _.-])?(?:${KIND})(?: ?\\(.*\\))?$`, "i");
const KIND_FIRST = new RegExp(`^(?:${KIND})(?:[ _.-]|(?=\\d))(?<name>.+)$`, "i");
const PIT = /^(?:(.*)[ _.-])?pit$|^pit[ _.-](.+)$/i;

/** "garch_var", "ES", "VaR.garch" and "VaR99" each name a model and a kind. */
function forecastNamed(text: string): { name: string; kind: Kind } | undefined {
  const last = KIND_LAST.exec(text);
  const match = last ?? KIND_FIRST.exec(text);
  if (!match) return undefined;
  return { name: match.groups?.name || UNNAMED, kind: match[last ? 2 : 1] ? "var" : "es" };
}

function pitNamed(text: string): { name: string; kind: Kind } | undefined {
  const match = PIT.exec(text);
  return match ? { name: match[1] || match[2] || UNNAMED, kind: "pit" } : undefined;
}

/** A name is of a pit only where its model has a VaR, since "VaR_PIT" may be the VaR of a model called PIT. */
function namerAmong(names: string[]): typeof forecastNamed {
  const withRisk = names
    .map(forecastNamed)
    .flatMap((own) => (own?.kind === "var" ? own.name.toLowerCase() : []));
  return (text) => {
    const pit = pitNamed(text);
    return pit && withRisk.includes(pit.name.toLowerCase()) ? pit : forecastNamed(text);
  };
}

export function findForecastColumns(
  table: Table,
  choices: Record<string, ColumnChoice> = {},
): ForecastColumns {
  const { instrument: _, date, time, return: chosenReturn, ...chosen } = choices;
  const stamp = findStampColumns(table, { date, time });
  const returns =
    chosenReturn === undefined
      ? namedColumn(table, RETURN_NAMES, "return", [stamp?.date, stamp?.time])
      : chosenColumn(table, chosenReturn, "return");
  if (returns === undefined) throw lacks(table, "return", "return");

  const found = new Map<string, { name: string } & Partial<Record<Kind, number>>>();
  const modelOf = (name: string): { name: string } & Partial<Record<Kind, number>> => {
    const model = found.get(name.toLowerCase()) ?? { name };
    found.set(name.toLowerCase(), model);
    return model;
  };
  const named = namerAmong([...Object.keys(chosen), ...table.names]);
  const taken = new Set([stamp?.date, stamp?.time, returns]);
  for (const [role, choice] of Object.entries(chosen)) {
    const forecast = named(role) ?? pitNamed(role);
    if (!forecast) {
      throw new TailriskError(
        "UNKNOWN_OPTION",
        `columns has no role ${shown(role)}. Use instrument, date, time, return, var, es, pit, NAME_var, NAME_es or NAME_pit.`,
      );
    }
    const column = chosenColumn(table, choice, role);
    modelOf(forecast.name)[forecast.kind] = column;
    taken.add(column);
  }
  // Once a VaR is chosen, only the chosen models are read.
  const onlyChosen = [...found.values()].some((model) => model.var !== undefined);
  const byChoice = new Set(taken);
  for (const [column, text] of table.names.entries()) {
    const forecast = taken.has(column) ? undefined : named(text);
    if (!forecast || (onlyChosen && !found.has(forecast.name.toLowerCase()))) continue;
    const model = modelOf(forecast.name);
    const earlier = model[forecast.kind];
    if (earlier !== undefined && byChoice.has(earlier)) continue;
    if (earlier !== undefined) {
      throw new TailriskError(
        "AMBIGUOUS_INPUT",
        `Columns ${earlier + 1} and ${column + 1} both hold the ${forecast.kind} of ${shown(model.name)}. Rename one, or choose (--columns ${forecast.kind}=${earlier + 1}).`,
      );
    }
    model[forecast.kind] = column;
    taken.add(column);
  }

  if (found.size === 0) throw lacks(table, "var or NAME_var", "var");
  const models = [...found.values()].map(({ var: column, ...model }) => {
    if (column !== undefined) return { ...model, var: column };
    const kind = model.es === undefined ? "pit" : "es";
    throw new TailriskError(
      "BAD_FILE",
      `${columnLabel(table, model[kind] as number)} has no VaR beside it, and cannot be tested alone. Add one, or pair them (--columns var=COLUMN,${kind}=COLUMN).`,
    );
  });
  const unused = numberColumns(table).filter((column) => !taken.has(column));
  if (unused.length > 0) table.notes.push(`Did not use ${listColumns(table, unused)}.`);
  return { stamp, returns, models };
}

function lacks(table: Table, name: string, role: string): TailriskError {
  return new TailriskError(
    "BAD_FILE",
    `The file has no column named ${name}, only ${listColumns(table)}. Rename one, or choose it by name or number (--columns ${role}=COLUMN).`,
  );
}
