import type { StudyOptions } from "../../src/index.js";
import { everyRound, inTemporaryFolder, once, timed } from "../measure.js";
import { tseriesFit } from "../peers.js";
import { inTurns, probe, runNode } from "../scale/child.js";
import { timeBatch, writeMarket } from "../scale/market.js";
import { duration, figure, megabytes, met, NONE, type Section, times } from "../section.js";

function inUnits(measured: string, seconds: number, most?: number): string[] {
  const unit = tseriesFit();
  const target = most ? `≤ ${figure(most)} units` : NONE;
  if (!unit) return [measured, target, NONE];
  return [`${measured}: ${figure(seconds / unit)} units`, target, most ? met(seconds / unit <= most) : NONE];
}

/** Each run is a fresh process, as the command's is. */
const defaultStudies = everyRound<void, Record<"study" | "csv" | "report" | "json", number>>(() =>
  inTemporaryFolder((folder) => probe("studyAndFiles", folder)),
);

function stage(name: "study" | "json", most?: number): string[] {
  const seconds = Math.min(...defaultStudies().map((run) => run[name]));
  return inUnits(duration(seconds), seconds, most);
}

function csvAndReport(): string[] {
  const [{ csv, report }] = defaultStudies().toSorted((a, b) => a.csv + a.report - (b.csv + b.report));
  return inUnits(`${duration(csv)} and ${duration(report)}`, csv + report, 500);
}

const LARGE_STUDY: StudyOptions = { sides: ["long", "short"] };
const SMALL_STUDY: StudyOptions = { models: ["garch+evt"], days: 500 };

const onOneAndTwo = everyRound((options: StudyOptions) =>
  [1, 2].map((workers) => probe("study", { ...options, workers })),
);

function twoWorkers(options: StudyOptions, target: number): string[] {
  const rounds = onOneAndTwo(options);
  if (new Set(rounds.flat().map(({ digest }) => digest)).size > 1)
    throw new Error("Two runs of one study gave different results.");
  const [one, two] = [0, 1].map((i) => Math.min(...rounds.map((runs) => runs[i].seconds)));
  return [
    `${duration(one)} → ${duration(two)}: ${times(one / two)} as fast`,
    `≥ ${target}×`,
    met(one / two >= target),
  ];
}

const batchOf = once((count: number) =>
  inTemporaryFolder((folder) => {
    writeMarket(folder, count, 2500);
    return timeBatch(folder, "--workers", "2");
  }),
);

function defaultBatch(count: number, target: number): string[] {
  const { seconds, peak } = batchOf(count);
  const pace = (60 * count) / seconds;
  return [`${figure(pace)} a minute; peak ${megabytes(peak)}`, `≥ ${target} a minute`, met(pace >= target)];
}

function startUp(): string[] {
  const commands = [
    ["dist/cli.cjs", "--help"],
    ["-e", "0"],
  ];
  const [ours, bare] = inTurns(10, commands, (args) => ({ seconds: timed(() => runNode(...args)) }));
  const more = ours.seconds - bare.seconds;
  return [
    `${duration(bare.seconds)} → ${duration(ours.seconds)}: ${duration(more)} more`,
    "≤ 70 ms more",
    met(more <= 0.07),
  ];
}

export const waits: Section = {
  title: "What users wait for",
  header: ["Work", "Measured", "Target", "Met"],
  rows: [
    { name: "The default study of the S&P 500, long side, one thread", measure: () => stage("study", 2000) },
    { name: "Writing its `forecasts.csv` and `report.html`", measure: csvAndReport },
    { name: "Writing its `study.json`", measure: () => stage("json") },
    {
      name: "One worker → two: the default study of the S&P 500, both sides",
      measure: () => twoWorkers(LARGE_STUDY, 1.8),
    },
    {
      name: "One worker → two: a small study, `garch+evt` for 500 days",
      measure: () => twoWorkers(SMALL_STUDY, 0.95),
    },
    {
      name: "`batch` with the default models, 100 simulated instruments of 2,500 days, two workers",
      measure: () => defaultBatch(100, 300),
    },
    { name: "Start-up: `node -e 0` → `tailrisk --help`", measure: startUp },
  ],
};
