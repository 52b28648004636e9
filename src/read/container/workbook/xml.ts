// Walks the plain XML that spreadsheets write: no document types, and only the predefined entities.
import { startsWith } from "../bytes.js";

/** An attribute's value by its name without a prefix, or "" if the element has none. */
type Attributes = (name: string) => string;

interface XmlVisitor {
  open?(name: string, attributes: Attributes): void;
  /** `text` is what stood between the last opening tag and this one. */
  close?(name: string, text: string): void;
}

/** Text, and then a tag, a CDATA section, a comment or a declaration. */
const TOKEN =
  /([^<]*)<(?:(\/?)(?:[\w.-]+:)?([\w.-]+)((?:\s+[^\s<>=]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(\/?)>|!\[CDATA\[(.*?)\]\]>|!--.*?-->|\?.*?\?>)/sy;

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

const patterns: Record<string, RegExp> = {};

/** Visits the elements in order, by their names without a prefix. Throws if the XML breaks off. */
export function walkXml(bytes: Uint8Array, { open, close }: XmlVisitor): void {
  const xml = new TextDecoder(startsWith(bytes, [0xff, 0xfe]) ? "utf-16le" : "utf-8").decode(bytes);
  let [text, depth] = ["", 0];
  TOKEN.lastIndex = 0;
  for (let isInside = true; isInside; ) {
    const token = TOKEN.exec(xml);
    if (token === null) throw new Error("The XML is not well formed.");
    const [, before, isClosing, tag, attributes, isEmpty, literal = ""] = token;
    text += unescaped(before) + literal;
    if (tag === undefined) continue;
    if (!isClosing) {
      text = "";
      depth++;
      open?.(tag, (name) => {
        patterns[name] ??= new RegExp(`[\\s:]${name}\\s*=\\s*(["'])(.*?)\\1`, "s");
        return unescaped(patterns[name].exec(attributes)?.[2] ?? "");
      });
    }
    if (isClosing || isEmpty) {
      close?.(tag, text);
      isInside = --depth > 0;
    }
  }
}

function unescaped(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:#(\w+)|(lt|gt|amp|quot|apos));/g, (_, code, name) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name],
  );
}
