// JSON and JSON Lines as values. The text is measured first, since parsing takes many times its size.
import { TailriskError } from "../../../errors/tailrisk-error.js";
import { checkCells, MOST_JSON_DEPTH, MOST_PARSED_BYTES, pastLimit } from "../../limits.js";
import type { Contents } from "../contents.js";

/** A list or an object costs as much as this many cells. */
const BRACKET_CELLS = 3;

/** Python writes these for numbers that JSON lacks. Strings are matched too, to be left as they are. */
const STRING_OR_NAN = /"[^"\\]*(?:\\.[^"\\]*)*"|NaN|-?Infinity/g;

/** The value that begins at `start`, or the list of them if others follow, as in JSON Lines. */
export function parseJson({ text, size }: Contents, start: number): unknown {
  if (size > MOST_PARSED_BYTES)
    throw pastLimit(`The JSON holds more than ${MOST_PARSED_BYTES / 2 ** 20} MiB`, "Save its table as CSV.");
  const ends = valueEnds(text());
  const whole = [...text()].join("");
  // A script's call closes after the value.
  if (/[^\s);]/.test(whole.slice(ends.at(-1) ?? start))) ends.push(whole.length);
  const values = ends.map((end, i) => {
    const from = ends[i - 1] ?? start;
    try {
      return parseValue(whole.slice(from, end).replace(/^\s*,/, ""));
    } catch (cause) {
      const line = whole.slice(0, from + whole.slice(from).search(/\S/)).split("\n").length;
      const message = `The JSON that starts on line ${line} is damaged or cut short. Fetch or save it again.`;
      throw new TailriskError("BAD_FILE", message, { cause });
    }
  });
  return values.length === 1 ? values[0] : values;
}

function parseValue(json: string): unknown {
  if (!/NaN|Infinity/.test(json)) return JSON.parse(json);
  return JSON.parse(json.replace(STRING_OR_NAN, (found) => (found[0] === '"' ? found : `"${found}"`)));
}

/** Where each outermost list or object ends. Refuses too deep a nesting, and too many values. */
function valueEnds(pieces: Iterable<string>): number[] {
  const ends: number[] = [];
  let [before, depth, cells, inString, isEscaped] = [0, 0, 0, false, false];
  for (const piece of pieces) {
    for (let at = 0; at < piece.length; at++) {
      const character = piece[at];
      if (isEscaped) isEscaped = false;
      else if (character === '"') inString = !inString;
      else if (inString) isEscaped = character === "\\";
      else if (character === ",") cells++;
      else if (character === "[" || character === "{") {
        cells += BRACKET_CELLS;
        if (++depth > MOST_JSON_DEPTH)
          throw pastLimit(`The JSON is nested more than ${MOST_JSON_DEPTH} deep`, "Save its table as CSV.");
      } else if ((character === "]" || character === "}") && --depth === 0) ends.push(before + at + 1);
    }
    before += piece.length;
    checkCells(cells, "The JSON holds");
  }
  return ends;
}
