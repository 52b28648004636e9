// A book's warnings, and its holdings' under their names, in so little room that they do not bury the answer.
import { counted } from "../format/counts.js";
import type { Frequency } from "../format/periods.js";
import type { Book } from "../present/portfolio.js";
import { warningLines } from "../present/warnings.js";
import { alerts, folded } from "./blocks.js";
import { type Content, type Html, html } from "./html.js";

const MOST_ALERTS = 4;
const MOST_NAMES = 12;

/** A message, and the holdings that have it. */
type Group = [message: string, names: string[]];

export function bookWarnings(book: Book, frequency: Frequency): Content {
  const own = book.forecasts.map(({ level, warnings }) => ({
    level,
    warnings: warnings.filter(({ instrument }) => instrument === undefined),
  }));
  const groups = groupsOf(book);
  const [shown, rest] = [groups.slice(0, MOST_ALERTS), groups.slice(MOST_ALERTS)];
  const others = [...new Set(rest.flatMap(([, names]) => names))];
  const isCut = rest.length > 0 || shown.some(([, names]) => names.length > MOST_NAMES);
  return [
    shown.map(([message, names]) => alert(`${names.length > 1 ? "Each of " : ""}${firstOf(names)}`, message)),
    rest.length > 0 &&
      alert(firstOf(others), `${counted(rest.length, "more warning")}, which holdings.csv gives in full.`),
    groups.some(([message]) => /\b(VaR|ES)\b.*\d%/.test(message)) &&
      html`<p class="caption">A VaR or ES in percent is that of the holding by itself.</p>`,
    isCut &&
      folded(
        "Every warning on the holdings",
        groups.map(([message, names]) => alert(names.join(", "), message)),
      ),
    alerts(warningLines(own, frequency)),
  ];
}

/** The largest holdings come first: a wrong price can make a part of ES look small, but not a value. */
function groupsOf({ holdings }: Book): Group[] {
  const groups = new Map<string, string[]>();
  for (const { instrument, warnings } of holdings.toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value))) {
    for (const { message } of warnings) {
      const said = message.startsWith(`${instrument}: `) ? message.slice(instrument.length + 2) : message;
      groups.set(said, [...(groups.get(said) ?? []), instrument]);
    }
  }
  return [...groups];
}

function firstOf(names: string[]): string {
  const more = names.length - MOST_NAMES;
  return names.slice(0, MOST_NAMES).join(", ") + (more > 0 ? ` and ${counted(more, "other")}` : "");
}

function alert(names: string, message: string): Html {
  return html`<p class="alert" role="note"><strong>${names}</strong><br>${message}</p>`;
}
