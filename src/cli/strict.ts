import type { Command } from "commander";
import { counted } from "../format/counts.js";
import { distinctWarnings, subjectOf, type Warned } from "../present/warnings.js";
import { printError } from "./output.js";

const SUBJECTS_SHOWN = 3;

export interface StrictFlag {
  strict?: boolean;
}

export function addStrictFlag(command: Command): Command {
  return command.option("--strict", "exit with status 1 if a result has a warning; it is still written");
}

/** Call once the output is written. `subject` is what has the warnings, with its verb. */
export function failIfStrict(
  { strict }: StrictFlag,
  quoted: readonly Warned[],
  subject = "The result has",
): void {
  const subjects = distinctWarnings(quoted).map(subjectOf);
  if (!strict || subjects.length === 0) return;
  const listed = `${subjects.slice(0, SUBJECTS_SHOWN).join(", ")}${subjects.length > SUBJECTS_SHOWN ? ", …" : ""}`;
  printError(
    `${subject} ${subjects.length > 1 ? "warnings" : "a warning"} (${listed}), and --strict is set.`,
  );
  process.exitCode = 1;
}

/** `warned` has an element for each instrument with a warning. */
export function failIfStrictOnInstruments(flags: StrictFlag, warned: readonly Warned[]): void {
  failIfStrict(
    flags,
    warned,
    `${counted(warned.length, "instrument")} ${warned.length > 1 ? "have" : "has"}`,
  );
}
