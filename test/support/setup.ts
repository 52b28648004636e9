// Runs before each test file. Other modules load once for many files, so a hook of theirs would serve only the first.
import { afterAll } from "vitest";
import { children } from "./children.js";

// The command lays its output out for this width, where it is set.
delete process.env.COLUMNS;

afterAll(() => {
  for (const child of children) child.kill("SIGKILL");
  children.clear();
});
