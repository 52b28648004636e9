// Text as a terminal shows it: its width, its lines and its colour.

/** No line is longer, however wide the terminal. */
export const WIDEST = 100;
const NARROWEST = 40;

export interface Screen {
  width: number;
  hasColour: boolean;
}

/** What a pipe or a file gets. */
export const PLAIN: Screen = { width: WIDEST, hasColour: false };

type Stream = Partial<Pick<NodeJS.WriteStream, "isTTY" | "columns">>;

/** Undefined for a pipe or a file, unless COLUMNS is set. */
export function columnsOf({ isTTY, columns }: Stream): number | undefined {
  const given = [Number(process.env.COLUMNS), isTTY ? columns : 0].find((count) => count && count > 0);
  return given && Math.min(Math.max(Math.floor(given), NARROWEST), WIDEST);
}

export function screenOf(stream: Stream): Screen {
  return {
    width: columnsOf(stream) ?? WIDEST,
    hasColour: stream.isTTY === true && !process.env.NO_COLOR && process.env.TERM !== "dumb",
  };
}

/** The codes that switch each style on and off. */
const STYLES = { strong: [1, 22], faint: [2, 22], bad: [31, 39], good: [32, 39], caution: [33, 39] };

export type Style = keyof typeof STYLES;

/** Each line is painted by itself, for pagers. */
export function paint(text: string, style: Style | undefined, { hasColour }: Screen): string {
  if (!style || !hasColour) return text;
  const [on, off] = STYLES[style];
  return text.replace(/.+/g, (line) => `\u001b[${on}m${line}\u001b[${off}m`);
}

/** Text from users' files must not steer the terminal. */
export function visible(text: string): string {
  return text.replace(/\p{Cc}/gu, "\uFFFD");
}

/** Latin letters and the signs in our own messages, which all take one column. */
const ALL_NARROW = /^[ -~\u00a0-\u00ac\u00ae-\u024f…−]*$/;

/** Terminal columns. string-width takes some 25 ms to load, so only text that needs it pays for that. */
export function widthOf(text: string): number {
  if (ALL_NARROW.test(text)) return text.length;
  return (require("string-width") as typeof import("string-width")).default(visible(text));
}

/** A flag in brackets stays with its value, so that it can be copied. */
const SPACE = /(?<!\(--[a-z-]+) /;

/** Only a word that is longer than a line is broken. */
export function linesOf(text: string, width: number): string[] {
  const shown = visible(text);
  if (2 * shown.length <= width || widthOf(shown) <= width) return [shown];
  const lines = [""];
  for (const word of shown.split(SPACE)) {
    const last = lines.length - 1;
    if (lines[last] !== "" && widthOf(`${lines[last]} ${word}`) <= width) {
      lines[last] += ` ${word}`;
      continue;
    }
    if (lines[last] !== "") lines.push("");
    for (const piece of widthOf(word) > width ? word : [word]) {
      if (widthOf(lines[lines.length - 1] + piece) > width) lines.push("");
      lines[lines.length - 1] += piece;
    }
  }
  return lines;
}

export function wrap(text: string, width = WIDEST): string {
  return linesOf(text, width).join("\n");
}

/** With its later lines set in, so that the start of each of several remarks can be seen. */
export function hanging(text: string, width: number): string {
  const whole = linesOf(text, width);
  return whole.length === 1 ? whole[0] : linesOf(text, width - 2).join("\n  ");
}
