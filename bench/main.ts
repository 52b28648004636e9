// npm run bench [-- FILTER | --write]
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, loadavg } from "node:os";
import { nextRound } from "./measure.js";
import { missingPeers } from "./peers.js";
import { measureSection, type Section } from "./section.js";
import { batch } from "./sections/batch.js";
import { budgets } from "./sections/budgets.js";
import { daily } from "./sections/daily.js";
import { againstJavaScript } from "./sections/javascript.js";
import { againstPeers } from "./sections/peers.js";
import { portfolios } from "./sections/portfolio.js";
import { scale } from "./sections/scale.js";
import { tests } from "./sections/tests.js";
import { waits } from "./sections/waits.js";

const QUICK_SECTIONS: Section[] = [againstPeers, budgets, againstJavaScript, waits];
const SLOW_SECTIONS: Section[] = [scale, portfolios, batch, daily, tests];
const PAGE = "docs/performance.md";
const MARKED = /(?<=<!-- bench -->\n)[\s\S]*(?=<!-- \/bench -->)/;

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

const args = process.argv.slice(2);
const write = args.includes("--write");
const filter = args.filter((arg) => arg !== "--write").join(" ");
if (filter.startsWith("-")) refuse(`Unknown option ${filter}. Give --write, or words from a row's name.`);
if (write && filter) refuse("--write needs every row. Leave out the filter.");
if (write && !MARKED.test(readFileSync(PAGE, "utf8")))
  refuse(`${PAGE} has lost its bench markers. Restore them.`);

// A busy spell on the machine can last a minute. So the quick tables are measured again after each slow one, and
// keep their fastest samples.
const measured = new Map<Section, string>();
for (const slow of [undefined, ...SLOW_SECTIONS]) {
  if (slow) measured.set(slow, await measureSection(slow, filter));
  for (const section of QUICK_SECTIONS) measured.set(section, await measureSection(section, filter));
  nextRound();
}
const tables = [...QUICK_SECTIONS, ...SLOW_SECTIONS].map((section) => measured.get(section));
if (!tables.some(Boolean)) refuse(`No row's name holds "${filter}". See the names in ${PAGE}.`);

const machine =
  `Measured in ${Math.round(process.uptime())} s on ${cpus()[0]?.model.trim()} (${availableParallelism()} cores), ` +
  `Node ${process.versions.node}. The load average, with the benchmark's own, was ${loadavg()[1].toFixed(1)}.`;
const report = [machine, ...missingPeers, ...tables].filter(Boolean).join("\n\n");
console.log(report);
if (write)
  writeFileSync(
    PAGE,
    readFileSync(PAGE, "utf8").replace(MARKED, () => `${report}\n`),
  );
