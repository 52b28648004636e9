import { joinNumbers, oncePerColumn, shortened } from "../format/columns.js";
import { type Scale, scaleOf } from "../present/units.js";
import { dayOf } from "../series/calendar.js";
import { shownUnit } from "../series/shown-unit.js";
import type { Study } from "../study/types.js";
import { type Axes, type ChartSpec, PENS, type Pen, type PenName } from "./chart-spec.js";
import { Html, html } from "./html.js";

export interface Line {
  /** Empty for a line that the one before it names. */
  label: string;
  pen: PenName;
  /** NaN where there is nothing to draw. */
  y: ArrayLike<number>;
}

export interface Chart extends Axes {
  title: string;
  caption?: string;
  /** Rising. */
  x: ArrayLike<number>;
  lines: Line[];
  /** Taller, with buttons to zoom by touch or keyboard. */
  large?: boolean;
}

const ZOOM_BUTTONS = html`<div class="zoom">
  <button data-zoom="earlier" aria-label="Earlier">←</button><button data-zoom="later" aria-label="Later">→</button>
  <button data-zoom="in" aria-label="Zoom in">+</button><button data-zoom="out" aria-label="Zoom out">−</button>
  <button data-zoom="all">All</button>
</div>`;

/** A report's charts. Many share their columns, which the page holds once. */
export class Charts {
  private readonly columns = new Map<string, number>();

  /** Returns the number of the line that holds these values. */
  private readonly column = oncePerColumn((values): number => {
    const text = joinNumbers(shortened(values));
    if (!this.columns.has(text)) this.columns.set(text, this.columns.size);
    return this.columns.get(text) as number;
  });

  figure({ title, caption, x, lines, large, ...axes }: Chart): Html {
    const spec: ChartSpec = {
      ...axes,
      x: this.column(x),
      lines: lines.map(({ y, ...line }) => ({ ...line, y: this.column(y) })),
    };
    const named = lines.length > 1 ? lines.filter(({ label }) => label) : [];
    const keys = named.map(({ label, pen }) => html`<span>${swatch(PENS[pen])}${label}</span>`);
    return html`<figure${large && html` class="large"`}>
      <h4>${title}</h4>
      <div class="above"><div class="legend">${keys}</div>${large && ZOOM_BUTTONS}</div>
      <div class="plot" role="img" aria-label="${title}" data-chart="${JSON.stringify(spec)}"></div>
      ${caption && html`<figcaption class="caption">${caption}</figcaption>`}
    </figure>`;
  }

  /** A line of numbers for each column. */
  data(): Html {
    return html`<script type="text/plain" id="columns">${new Html([...this.columns.keys()].join("\n"))}</script>`;
  }
}

function swatch({ shape, colour, dash = [] }: Pen): Html {
  const marks = {
    line: html`<path d="M0 6h22" stroke-width="2" stroke-dasharray="${dash.join(" ")}"/>`,
    bars: html`<path d="M5 12V5M11 12V0M17 12V7" stroke-width="2"/>`,
    dots: html`<circle cx="15" cy="6" r="2"/>`,
    rings: html`<circle cx="15" cy="6" r="3.5" fill="none" stroke-width="1.4"/>`,
    triangles: html`<path d="M11 2.5h8l-4 7z"/>`,
  };
  return html`<svg width="22" height="12" stroke="${colour}" fill="${colour}" aria-hidden="true">${marks[shape]}</svg>`;
}

/** The axis for some consecutive dates of the series. Placeholder dates are shown as row numbers. */
export function timeAxis({ series }: Study, dates: string[]): Pick<Chart, "x" | "xKind" | "xLabel"> {
  if (series.frequency !== "undated") return { x: dates.map(dayOf), xKind: "date" };
  const first = series.dates.indexOf(dates[0]) + 1;
  return { x: dates.map((_, day) => first + day), xKind: "count", xLabel: "observation" };
}

/** How the series' returns are drawn. */
export function chartScale({ series }: Study): Scale {
  return scaleOf(shownUnit(series));
}
