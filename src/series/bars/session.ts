import { shown } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { DAY_MINUTES, minuteOfDay } from "../calendar.js";

/** Trading hours as tables over the minutes of a day. Each holds the trading minutes elapsed, or −1 outside. */
export interface Session {
  /** For a bar that starts at this minute. */
  starting: Int32Array;
  /** For a bar that ends at this minute. */
  ending: Int32Array;
}

/** Whether trading paused between two stamps. Both lengths are in minutes. */
export function isBreak(distance: number, bar: number): boolean {
  return distance >= bar + 45;
}

/** "17:00" in minutes, or NaN. */
function parseTime(text: unknown): number {
  const parts = typeof text === "string" ? /^\s*(\d\d?):([0-5]\d)\s*$/.exec(text) : null;
  const minutes = parts ? +parts[1] * 60 + +parts[2] : Number.NaN;
  return minutes <= DAY_MINUTES ? minutes : Number.NaN;
}

/** The minute at which a trading day ends, from 1 to 1440. */
export function parseDayEnds(text: unknown): number {
  const minutes = parseTime(text);
  if (minutes >= 0) return minutes || DAY_MINUTES;
  throw new TailriskError("BAD_OPTION", `dayEnds is ${shown(text)}. Give a time of day such as "17:00".`);
}

export function parseSession(text: unknown, dayEnds: number | undefined): Session {
  const refuse = (fault: string, remedy: string): never => {
    throw new TailriskError("BAD_OPTION", `session ${shown(text)} ${fault}. ${remedy}.`);
  };
  const dayStart = dayEnds ?? 0;
  const spans = (typeof text === "string" ? text : "").split(",").map((span) => {
    const [from, to, ...rest] = span.split(/[-–]/).map(parseTime);
    if (!(from >= 0 && to >= 0) || from === to || rest.length > 0) {
      refuse("cannot be read", 'Give hours such as "09:30-11:30,13:00-15:00"');
    }
    return { start: minuteOfDay(from - dayStart), length: minuteOfDay(to - from) || DAY_MINUTES };
  });
  const starting = new Int32Array(DAY_MINUTES).fill(-1);
  const ending = new Int32Array(DAY_MINUTES).fill(-1);
  let elapsed = 0;
  for (const { start, length } of spans.sort((a, b) => a.start - b.start)) {
    if (start + length > DAY_MINUTES) {
      refuse(
        "runs past the end of the trading day",
        'Set dayEnds to a time after the close, such as "15:30"',
      );
    }
    for (let i = 0; i < length; i++) {
      const minute = minuteOfDay(dayStart + start + i);
      if (starting[minute] >= 0) refuse("has hours that overlap", "Give each stretch once");
      starting[minute] = elapsed++;
      ending[minuteOfDay(minute + 1)] = elapsed;
    }
  }
  return { starting, ending };
}
