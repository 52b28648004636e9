import fc from "fast-check";
import { expect, it } from "vitest";
import { withJson } from "../../src/format/json.js";
import { jsonText } from "../../src/format/json-text.js";

it("writes what JSON.stringify does, whatever stands beside the arrays", () => {
  const { record } = fc.letrec((tie) => ({
    record: fc.dictionary(fc.string({ unit: "binary" }), tie("value"), { maxKeys: 4 }),
    value: fc.oneof(
      { maxDepth: 3 },
      fc.float64Array(),
      fc.int32Array(),
      fc.jsonValue({ maxDepth: 1, stringUnit: "binary" }),
      fc.constantFrom(undefined, NaN, "\ud800"),
      fc.array(tie("value"), { maxLength: 3 }),
      tie("record"),
    ),
  }));
  fc.assert(
    fc.property(record, (value) => {
      expect(jsonText(withJson(value))).toBe(JSON.stringify(value));
    }),
  );
});
