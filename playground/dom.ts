export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

/** Text goes in as text, never as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A form's fields that are not empty. */
export function filledIn(form: HTMLFormElement): Record<string, string | undefined> {
  const entries = [...new FormData(form)].map(([name, value]) => [name, String(value).trim()]);
  return Object.fromEntries(entries.filter(([, value]) => value !== ""));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A hidden field is disabled too, so that what it holds is neither checked nor used. */
export function show(part: HTMLElement, isShown: boolean): void {
  part.hidden = !isShown;
  for (const field of part.querySelectorAll<HTMLInputElement>("input, select")) field.disabled = !isShown;
}

export function showPartsFor(kind: "series" | "book"): void {
  for (const part of document.querySelectorAll<HTMLElement>("[data-for]"))
    show(part, part.dataset.for === kind);
}
