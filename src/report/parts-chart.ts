// A bar for each holding's part of ES. It is markup and no canvas, so that names wrap, and can be found and copied.
import { counted } from "../format/counts.js";
import { type Book, largestParts, moneyIn, shareOfShortfall } from "../present/portfolio.js";
import { isWarned } from "../present/warnings.js";
import { type Content, type Html, html } from "./html.js";

/** The others' bar is cut at so many times the longest holding's, which would else be too short to compare. */
const LONGEST_BAR = 1.5;

/** Nothing where the book has no ES to divide. */
export function partsChart(book: Book, title?: string): Content {
  const { shown, others } = largestParts(book.holdings);
  const bars = [
    ...shown.map((holding) => ({ name: holding.instrument, holdings: [holding] })),
    ...(others.length > 0 ? [{ name: counted(others.length, "other"), holdings: others }] : []),
  ].map((bar) => ({ ...bar, part: bar.holdings.reduce((sum, { contribution }) => sum + contribution, 0) }));
  const reach = LONGEST_BAR * Math.max(...shown.map(({ contribution }) => Math.abs(contribution)));
  const endOf = (part: number): number => Math.max(-reach, Math.min(reach, part));
  const ends = bars.map(({ part }) => endOf(part));
  const [least, most] = [Math.min(0, ...ends), Math.max(0, ...ends)];
  if (!(most > least)) return undefined;
  const across = (length: number): string => `${((100 * length) / (most - least)).toFixed(2)}%`;
  const [zero, money] = [across(-least), moneyIn(book)];
  const row = ({ name, holdings, part }: (typeof bars)[number]): Html => {
    const kind = holdings === others ? "others" : part < 0 ? "hedge" : "risk";
    const end = endOf(part);
    return html`<div role="row">
      <span role="rowheader"><bdi>${name}</bdi>${holdings.some(isWarned) && html` <b class="mixed">⚠</b>`}</span>
      <span role="cell"><svg aria-hidden="true">
        <rect class="${kind}" x="${across(Math.min(0, end) - least)}" y="4" width="${across(Math.abs(end))}" height="14"/>
        ${end !== part && html`<rect class="cut" x="${across(0.8 * end - least)}" y="3" width="6" height="16"/>`}
        <line x1="${zero}" x2="${zero}" y2="100%"/>
      </svg></span>
      <span role="cell">${money(part)}</span><span role="cell">${shareOfShortfall(book, part)}</span>
    </div>`;
  };
  const caption = [
    "Each bar is a holding's part of ES.",
    least < 0 && "One to the left is a hedge: it gains when the book loses most.",
    others.length > 0 &&
      `The grey bar is the net sum of the ${counted(others.length, "smaller part")}, hedges included.`,
    bars.some(({ part }) => endOf(part) !== part) && "It is too long to draw to scale, as its break shows.",
    book.holdings.some(isWarned) && "⚠ marks a warning.",
  ];
  return html`<figure>
    <h3>${title}</h3>
    <div class="parts" role="table" aria-label="${title}">${bars.map(row)}</div>
    <figcaption class="caption">${caption.filter(Boolean).join(" ")}</figcaption>
  </figure>`;
}
