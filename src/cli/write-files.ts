// Writes the command's files: each whole or not at all, and never over a file of someone else's.
import { randomUUID } from "node:crypto";
import { access, constants, lstat, open, rename, rm, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { TailriskError } from "../errors/tailrisk-error.js";
import { explained, unlessAbsent, whenFree, writeDraft } from "../files/write.js";
import { withJson } from "../format/json.js";
import { jsonText } from "../format/json-text.js";
import { FORECAST_COLUMNS, forecastsCsv } from "../report/forecasts-csv.js";
import { HOLDING_COLUMNS, holdingsCsv } from "../report/holdings-csv.js";
import { REPORT_OPENING, renderReport } from "../report/render-report.js";
import type { Study } from "../study/types.js";

/** Version 0.1.0 ended at `status`. A file with any other column has been worked on, and is no longer ours. */
const FORECAST_HEADERS = [
  FORECAST_COLUMNS,
  FORECAST_COLUMNS.slice(0, FORECAST_COLUMNS.indexOf("status") + 1),
].flatMap((columns) => ["date", "observation"].map((first) => `${first},${columns}\n`));

/** Each file, and how tailrisk's own begins. */
const IS_OURS = {
  "forecasts.csv": (head: string) => FORECAST_HEADERS.some((header) => head.startsWith(header)),
  "study.json": (head: string) => /^\{"formatVersion":\d+,"settings":\{/.test(head),
  "report.html": (head: string) => head.startsWith(REPORT_OPENING),
  "holdings.csv": (head: string) => head.startsWith(HOLDING_COLUMNS.join()),
};

type FileKind = keyof typeof IS_OURS;

interface OutputFile {
  path: string;
  kind: FileKind;
  text: string;
}

const HEAD_BYTES = 256;

/** Fails now, and creates nothing, if `writeStudy` would fail later. */
export async function checkStudyFolder(folder: string, isOfBook = false): Promise<void> {
  if (folder === "" || folder === "-")
    throw new TailriskError("BAD_OPTION", "--out takes a folder. Name one, such as --out results.");
  for (const kind of Object.keys(IS_OURS) as FileKind[])
    if (isOfBook || kind !== "holdings.csv") await checkWritable(join(folder, kind), kind);
}

/** Writes forecasts.csv, study.json, report.html and a book's holdings.csv, and returns their paths. */
export async function writeStudy(folder: string, study: Study): Promise<string[]> {
  const { formatVersion, settings, ...results } = study;
  const texts: [FileKind, string][] = [
    ["forecasts.csv", forecastsCsv(study)],
    ["study.json", `${jsonText(withJson({ formatVersion, settings, ...results }))}\n`],
    ["report.html", renderReport(study)],
  ];
  if (study.portfolio) texts.push(["holdings.csv", holdingsCsv(study.portfolio)]);
  const files = texts.map(([kind, text]) => ({ path: join(folder, kind), kind, text }));
  await writeFiles(files);
  return files.map(({ path }) => path);
}

/** All are on the disk in full before the first takes its name. */
export async function writeFiles(files: OutputFile[]): Promise<void> {
  for (const { path, kind } of files) await checkWritable(path, kind);
  const drafts = files.map(({ path }) => join(dirname(path), `.tailrisk-${randomUUID()}.tmp`));
  try {
    for (const [i, { path, text }] of files.entries())
      await explained(path, () => writeDraft(drafts[i], text));
    for (const [i, { path }] of files.entries())
      await explained(path, () => whenFree(path, () => rename(drafts[i], path)));
  } finally {
    await Promise.allSettled(drafts.map((draft) => rm(draft, { force: true })));
  }
}

function checkWritable(path: string, kind: FileKind): Promise<void> {
  return explained(path, async () => {
    const existing = await lstat(path).catch(unlessAbsent);
    if (existing && !(existing.isFile() && IS_OURS[kind](await headOf(path)))) {
      const what = existing.isDirectory()
        ? "is a folder"
        : existing.isFile()
          ? `is not a ${kind} that tailrisk wrote`
          : "is a link or a device";
      throw new TailriskError(
        "BAD_FILE",
        `${path} ${what}, so it was left alone. Move it, or choose another place with --out.`,
      );
    }
    let folder = dirname(resolve(path));
    while (folder !== dirname(folder) && !(await lstat(folder).catch(unlessAbsent))) folder = dirname(folder);
    // A link to nowhere passes lstat alone.
    await stat(folder);
    await access(folder, constants.W_OK | constants.X_OK);
  });
}

async function headOf(path: string): Promise<string> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES));
    return buffer.toString("utf8", 0, bytesRead);
  } finally {
    await file.close();
  }
}
