import { lstat, mkdir, readFile, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { TailriskError } from "../errors/tailrisk-error.js";
import { explained, HeldFileError, whenFree, writeDraft } from "../files/write.js";
import { sha256 } from "./job.js";

const FORMAT_VERSION = 1;
const RECORD = "tailrisk.json";
const OPENING = `{"writtenBy":"tailrisk batch",`;

type Stored<Facts> = Facts & { formatVersion: number; files: Record<string, string> };

/** A file that is someone else's, or may be, is in the way. */
export class ForeignFileError extends TailriskError {
  constructor(path: string, reason = "was not written by this command, or was changed since") {
    super("BAD_FILE", `${path} ${reason}, so it was left alone. Move it, or choose another --out.`);
  }
}

/**
 * A folder whose record lists the hash of each file that we wrote there. Old files go first, then the record
 * changes, then the new files come, each by a rename: wherever it is stopped, our files match the record.
 */
export class RecordedFolder<Facts extends object> {
  /** `path` is relative to `root`, as messages give it. `names` are the files that may be ours. */
  constructor(
    private readonly root: string,
    private readonly path: string,
    private readonly names: readonly string[],
    private readonly newDraft: () => string,
  ) {}

  /** The record's facts, if every file that it lists is there and whole. */
  async complete(): Promise<Facts | undefined> {
    const record = await this.record();
    for (const [name, hash] of Object.entries(record?.files ?? {})) {
      const content = this.names.includes(name) ? await this.read(name) : undefined;
      if (!content || sha256(content) !== hash) return undefined;
    }
    return record;
  }

  /** Whether an earlier run has left any files here. */
  async hasFiles(): Promise<boolean> {
    return Object.keys((await this.record())?.files ?? {}).length > 0;
  }

  /** Throws if writing these texts would lose anything. Returns the names of our files that are there. */
  async ours(texts: Record<string, string>): Promise<string[]> {
    const record = await this.record();
    const ours: string[] = [];
    for (const name of this.names) {
      const content = record?.files[name] || name in texts ? await this.read(name) : undefined;
      if (!content) continue;
      // A file that is the start of its replacement, such as a copy cut short, holds nothing to lose.
      const losesNothing =
        name in texts && Buffer.from(texts[name]).subarray(0, content.length).equals(content);
      if (losesNothing || sha256(content) === record?.files[name]) ours.push(name);
      else if (name in texts) throw new ForeignFileError(join(this.path, name));
    }
    return ours;
  }

  async replace(facts: Facts, texts: Record<string, string>): Promise<void> {
    // Hashing and writing would each encode a text.
    const contents = Object.entries(texts).map(([name, text]) => [name, Buffer.from(text)] as const);
    const files = Object.fromEntries(contents.map(([name, content]) => [name, sha256(content)]));
    const record = `${OPENING}${JSON.stringify({ formatVersion: FORMAT_VERSION, ...facts, files }).slice(1)}\n`;
    const old = await this.ours(texts);
    const drafts = [[RECORD, record] as const, ...contents].map(([name, content]) => ({
      name,
      content,
      draft: this.newDraft(),
    }));
    await explained(join(this.root, this.path), async () => {
      for (const { draft, content } of drafts) await writeDraft(draft, content);
      await mkdir(this.pathOf(""), { recursive: true });
      // A spreadsheet is the likeliest to be open, so it goes first, while nothing is lost yet.
      for (const name of old.sort()) await whenFree(this.pathOf(name), () => rm(this.pathOf(name)));
      for (const { draft, name } of drafts)
        await whenFree(this.pathOf(name), () => rename(draft, this.pathOf(name)));
    });
  }

  private async record(): Promise<Stored<Facts> | undefined> {
    const text = (await this.read(RECORD))?.toString();
    if (text === undefined) return undefined;
    if (!text.startsWith(OPENING) && !OPENING.startsWith(text))
      throw new ForeignFileError(join(this.path, RECORD));
    const record = parsed(text) as Stored<Facts> | undefined;
    if (record && record.formatVersion > FORMAT_VERSION) {
      throw new TailriskError(
        "BAD_FILE",
        `${join(this.path, RECORD)} is from a later version of tailrisk. Upgrade, or choose another --out.`,
      );
    }
    return record?.files ? record : undefined;
  }

  private async read(name: string): Promise<Buffer | undefined> {
    const unread = ({ code }: NodeJS.ErrnoException): undefined => {
      if (code === "ENOTDIR") throw new ForeignFileError(this.path || this.root, "is not a folder");
      if (code === "EBUSY") throw new HeldFileError(this.pathOf(name), { code });
      if (code !== "ENOENT") throw new ForeignFileError(join(this.path, name), `cannot be read (${code})`);
    };
    const status = await lstat(this.pathOf(name)).catch(unread);
    if (status && !status.isFile()) throw new ForeignFileError(join(this.path, name));
    return status && readFile(this.pathOf(name)).catch(unread);
  }

  private pathOf(name: string): string {
    return join(this.root, this.path, name);
  }
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
