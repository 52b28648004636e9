import { randomUUID } from "node:crypto";
import { mkdir, readdir, rm } from "node:fs/promises";
import { join } from "node:path";
import { explained } from "../files/write.js";
import { type FolderLock, lockFolder } from "./folder-lock.js";
import { folderNamer } from "./folder-names.js";
import { type JobResult, RESULT_FILES } from "./job.js";
import { RecordedFolder } from "./recorded-folder.js";
import { SUMMARY_HEADER } from "./summary.js";

const SUMMARY = "summary.csv";
const DRAFT = /^\.tailrisk-[\da-f-]{36}\.tmp$/;

export type Outcome = Omit<JobResult, "files" | "namesLines">;

export type InstrumentFolder = RecordedFolder<Outcome & { instrument: string; key: string }>;

/** The folder given to --out: summary.csv, and a folder for each instrument. */
export class BatchOutput {
  readonly summaryPath: string;
  private readonly top: RecordedFolder<object>;
  private readonly folderName = folderNamer();
  private lock?: FolderLock;

  constructor(private readonly root: string) {
    this.summaryPath = join(root, SUMMARY);
    this.top = new RecordedFolder(root, "", [SUMMARY], this.newDraft);
  }

  /** Locks the folder, and fails now if the summary could not be written at the end. `close` must follow. */
  async open(onWait: () => void): Promise<void> {
    await explained(this.root, async () => {
      await this.top.ours({ [SUMMARY]: SUMMARY_HEADER });
      await mkdir(this.root, { recursive: true });
      this.lock = await lockFolder(this.root, onWait);
      await this.removeDrafts();
    });
  }

  async close(): Promise<void> {
    if (this.lock?.isHeld()) await this.removeDrafts();
    await this.lock?.release();
  }

  /** Call once for each instrument, in the input's order. */
  folderOf(instrument: string): InstrumentFolder {
    return new RecordedFolder(
      this.root,
      join("instruments", this.folderName(instrument)),
      RESULT_FILES,
      this.newDraft,
    );
  }

  writeSummary(lines: string[]): Promise<void> {
    return this.top.replace({}, { [SUMMARY]: SUMMARY_HEADER + lines.join("") });
  }

  /** Those of a run that was killed, or that ran out of disk. */
  private async removeDrafts(): Promise<void> {
    for (const name of await readdir(this.root))
      if (DRAFT.test(name)) await rm(join(this.root, name), { force: true });
  }

  /** Every write begins with a draft, so none begins without the lock. */
  private readonly newDraft = (): string => {
    this.lock?.check();
    return join(this.root, `.tailrisk-${randomUUID()}.tmp`);
  };
}
