import stringWidth from "string-width";
import { sampleFiles } from "../docs/sample-files.js";
import { scratchFolder, tailrisk } from "../support/cli.js";

const files = Object.entries(await sampleFiles()).filter(([name]) => !name.includes("/"));

/** Gives a function that runs the command among sample files, and measures its output with its notes. */
export function screenIn(extraFiles) {
  const cwd = scratchFolder({ ...Object.fromEntries(files), ...extraFiles });
  return (args, env = {}) => {
    const { status, stdout, stderr } = tailrisk(args, { cwd, env: { ...process.env, ...env } });
    const lines = (stderr + stdout).trimEnd().split("\n");
    return { status, stdout, lines, widest: Math.max(...lines.map((line) => stringWidth(line))) };
  };
}
