import { expect, it } from "vitest";
import { FIELDS, faultsOfEditing } from "./edits.js";

it("parseStudy either refuses an edit to any field, or shows it as text", () => {
  expect(faultsOfEditing(FIELDS)).toEqual([]);
});
