// The warnings of the forecasts in a table, in few lines.
import { levelLabel } from "../format/numbers.js";
import { type Frequency, horizonLabel } from "../format/periods.js";
import type { Forecast } from "../rolling/results.js";
import type { Warning } from "../series/warning.js";

/** A forecast, or a position that is sized from one. */
export type Warned = Partial<Pick<Forecast, "model" | "side" | "level" | "status" | "warnings">> & {
  horizon?: number;
};

/** Warnings about the same thing share this, though their messages may hold other numbers. */
export function subjectOf({ code, date, instrument }: Warning): string {
  return `${code}${instrument === undefined ? "" : ` in ${instrument}`}${date === undefined ? "" : ` on ${date}`}`;
}

export function isWarned({ warnings = [] }: Warned): boolean {
  return warnings.length > 0;
}

/** The first warning on each subject. */
export function distinctWarnings(forecasts: readonly Warned[]): Warning[] {
  const first = new Map<string, Warning>();
  for (const warning of forecasts.flatMap(({ warnings = [] }) => warnings))
    if (!first.has(subjectOf(warning))) first.set(subjectOf(warning), warning);
  return [...first.values()];
}

/** "garch+evt", "garch+evt (carried, see warning)". */
export function withCaveats(text: string, { status = "ok", warnings }: Warned): string {
  const caveats = [status !== "ok" && status, isWarned({ warnings }) && "see warning"].filter(Boolean);
  return caveats.length > 0 ? `${text} (${caveats.join(", ")})` : text;
}

/**
 * For each subject, what each side's forecast at the highest level and the shortest horizon says. A line names its
 * forecast, unless all of them say the same.
 */
export function warningLines(forecasts: readonly Warned[], frequency: Frequency): string[] {
  const says = ({ warnings = [] }: Warned, text: string): boolean =>
    warnings.some(({ message }) => message === text);
  const lines = distinctWarnings(forecasts).flatMap((warning) =>
    leadersOn(subjectOf(warning), forecasts).flatMap(({ forecast, messages }) =>
      messages.map((message) =>
        forecasts.every((other) => says(other, message))
          ? `Warning: ${message}`
          : `Warning (${targetOf(forecast, frequency)}): ${message}`,
      ),
    ),
  );
  return [...new Set(lines)];
}

/** One line for each subject that `others` warn of and `quoted` do not. */
export function furtherWarningLines(
  others: readonly Warned[],
  quoted: readonly Warned[],
  frequency: Frequency,
): string[] {
  const said = distinctWarnings(quoted).map(subjectOf);
  return distinctWarnings(others)
    .map(subjectOf)
    .filter((subject) => !said.includes(subject))
    .map((subject) => {
      const [{ forecast, messages }] = leadersOn(subject, others);
      const alike = modelsWith(subject, others).filter((model) => model !== forecast.model);
      const also = alike.length > 0 ? ` Likewise ${alike.join(", ")}.` : "";
      return `On ${forecast.model} (${targetOf(forecast, frequency)}): ${messages.join(" ")}${also}`;
    });
}

function messagesOn(subject: string, { warnings = [] }: Warned): string[] {
  return warnings.filter((warning) => subjectOf(warning) === subject).map(({ message }) => message);
}

function modelsWith(subject: string, forecasts: readonly Warned[]): (string | undefined)[] {
  const warned = forecasts.filter((forecast) => messagesOn(subject, forecast).length > 0);
  return [...new Set(warned.map(({ model }) => model))];
}

function leadersOn(
  subject: string,
  forecasts: readonly Warned[],
): { forecast: Warned; messages: string[] }[] {
  const warned = forecasts
    .filter((forecast) => messagesOn(subject, forecast).length > 0)
    .sort((a, b) => (b.level ?? 0) - (a.level ?? 0) || (a.horizon ?? 1) - (b.horizon ?? 1));
  return warned
    .filter((forecast) => forecast === warned.find(({ side }) => side === forecast.side))
    .map((forecast) => ({ forecast, messages: messagesOn(subject, forecast) }));
}

function targetOf({ horizon = 1, side, level }: Warned, frequency: Frequency): string {
  return [horizonLabel(horizon, frequency) + (side ?? ""), level && levelLabel(level)]
    .filter(Boolean)
    .join(", ");
}
