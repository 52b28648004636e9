import { spawnSync } from "node:child_process";
import { duration, met, NONE, type Section } from "../section.js";

const BUDGET = 150;

function quickTests(): string[] {
  // The shell's `times` ends with the user and system time of all that it has run.
  const { error, status, stdout } = spawnSync("bash", ["-c", "npm test > /dev/null 2>&1 && times"], {
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C" },
  });
  if (error) return ["bash is not installed", NONE, NONE];
  if (status !== 0) throw new Error("npm test fails, so its time would mean nothing. Run it to see why.");
  const seconds = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .reduce((sum, [, minutes, rest]) => sum + 60 * Number(minutes) + Number(rest), 0);
  return [duration(seconds), `≤ ${BUDGET} s`, met(seconds <= BUDGET)];
}

export const tests: Section = {
  title: "The tests",
  header: ["Work", "Measured", "Target", "Met"],
  rows: [{ name: "`npm test`, once the package is built: processor time", measure: quickTests }],
};
