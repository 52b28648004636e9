/** Markup. Whatever else is put into a page is text, and is escaped. */
export class Html {
  constructor(readonly markup: string) {}
}

export type Content = Html | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "amp", "<": "lt", ">": "gt", '"': "quot", "'": "#39" };

/** A template's parts are the same object at every call. */
const unbroken = new WeakMap<TemplateStringsArray, string[]>();

/** Escapes each value, so attributes that take one must be quoted. A line break in the template is dropped. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  const lines = unbroken.get(parts) ?? parts.map((part) => part.replace(/\n\s*/g, ""));
  unbroken.set(parts, lines);
  return new Html(lines.reduce((markup, part, i) => markup + part + markupOf(values[i]), ""));
}

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(markupOf).join("");
  if (content === false || content === undefined) return "";
  return String(content).replace(/[&<>"']/g, (character) => `&${ENTITIES[character]};`);
}
