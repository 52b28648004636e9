// npm run rejection-rates: rewrites the tables in docs/validation.md.
import { readFileSync, writeFileSync } from "node:fs";
import { CASES, type Case, rejectionRates } from "./rejections.js";

const PAGE = "docs/validation.md";
const MARKED = /(?<=<!-- rates -->\n)[\s\S]*(?=<!-- \/rates -->)/;
const LEVELS = [0.95, 0.975, 0.99];

function table(header: string[], rows: string[][]): string {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

const measured = new Map<string, Record<string, number>>();

function ratesOf(
  kind: Case,
  days: number,
  level: number,
  horizon = 1,
  withPit = true,
): Record<string, number> {
  const key = [kind, days, level, horizon, withPit].join();
  const samples = kind === "correct" && horizon === 1 ? 2000 : 500;
  const rates = measured.get(key) ?? rejectionRates(kind, days, level, samples, { horizon, withPit });
  measured.set(key, rates);
  return rates;
}

function cell(kind: Case, rates: number[]): string {
  return rates.map((rate) => (100 * rate).toFixed(kind === "correct" ? 1 : 0)).join(" / ");
}

/** Every test and finding, against every case. */
function testsTable(level: number): string {
  const rowOf = (name: string, withPit: boolean): string[] => [
    withPit ? name : `${name}, without pit`,
    ...CASES.map((kind) =>
      cell(
        kind,
        [250, 1000].map((days) => ratesOf(kind, days, level, 1, withPit)[name]),
      ),
    ),
  ];
  const rows = [
    ...Object.keys(ratesOf("correct", 250, level)).map((name) => rowOf(name, true)),
    ...["ES too small", "any finding"].map((name) => rowOf(name, false)),
  ];
  return table([`Level ${level}, 250 / 1,000 days`, ...CASES], rows);
}

function anyFindingTable(): string {
  const cases: [Case, horizon: number][] = [
    ["correct", 1],
    ["correct", 10],
    ["VaR × 0.8", 10],
    ["VaR × 1.25", 10],
  ];
  const rows = cases.map(([kind, horizon]) => [
    `${kind}, horizon ${horizon}`,
    ...LEVELS.map((level) =>
      cell(
        kind,
        [250, 1000, 4000].map((days) => ratesOf(kind, days, level, horizon)["any finding"]),
      ),
    ),
  ]);
  return table(["Any finding, 250 / 1,000 / 4,000 days", ...LEVELS.map((level) => `Level ${level}`)], rows);
}

if (!MARKED.test(readFileSync(PAGE, "utf8")))
  throw new Error(`${PAGE} has lost its rates markers. Restore them.`);
const tables = [anyFindingTable(), testsTable(0.975), testsTable(0.99)].join("\n\n");
console.log(tables);
writeFileSync(PAGE, readFileSync(PAGE, "utf8").replace(MARKED, `${tables}\n`));
