import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, tailrisk } from "../support/cli.js";
import { priceRows } from "./market.js";

/** A scratch folder, with ways to write a long table there, run a batch on an input and read a study. */
export function batchFolder() {
  const cwd = scratchFolder();
  const at = (...parts) => join(cwd, ...parts);
  const argsOf = (input, ...flags) => [
    "batch",
    input,
    "--out",
    `${input}-out`,
    "--models",
    "ewma+fhs",
    ...flags,
  ];
  const batch = (input, ...flags) => tailrisk(argsOf(input, ...flags), { cwd });
  const studyOf = (input, name) =>
    JSON.parse(readFileSync(at(`${input}-out/instruments/${name}/study.json`), "utf8"));
  const table = (name, rows) => {
    writeFileSync(at(name), `symbol;date;close\n${rows.map((row) => row.join(";")).join("\n")}`);
    return name;
  };
  return { cwd, at, argsOf, batch, studyOf, table };
}

export const rowsOf = (symbol, days) => priceRows(1, days).map((row) => [symbol, ...row.split(",")]);
const spelled =
  (pattern) =>
  ([symbol, date, close]) => [symbol, date.replace(/(.+)-(.+)-(.+)/, pattern), close];
export const [dayFirst, monthFirst] = [spelled("$3/$2/$1"), spelled("$2/$3/$1")];
export const early = rowsOf("Z", 1000).filter(([, date]) => Number(date.slice(8)) <= 12);
