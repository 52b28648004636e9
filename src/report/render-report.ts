import { NOTICE, POLICY } from "../../build/report-policy.js";
import SCRIPT from "../../build/report-script.js";
import STYLE from "../../build/report-style.js";
import { checkKeys, shown } from "../errors/checks.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { checkStudy } from "../study/saved/parse-study.js";
import type { Study } from "../study/types.js";
import { VERSION } from "../version.js";
import type { Section } from "./blocks.js";
import { Charts } from "./charts.js";
import { Html, html } from "./html.js";
import { answer } from "./sections/answer.js";
import { bookSections } from "./sections/book.js";
import { coefficients } from "./sections/coefficients.js";
import { data } from "./sections/data.js";
import { forecasts } from "./sections/forecasts.js";
import { method, summary } from "./sections/method.js";
import { nig } from "./sections/nig.js";
import { ranking } from "./sections/ranking.js";
import { sizing } from "./sections/sizing.js";
import { tails } from "./sections/tails.js";

export interface ReportOptions {
  /** The heading, such as the instrument's name. Default: the study's `title`. */
  title?: string;
}

/** How every report begins, whatever the release. */
export const REPORT_OPENING =
  '<!doctype html><html lang="en"><head><meta charset="utf-8"><meta name="generator" content="tailrisk';

/** These follow the answer. */
const SECTIONS: ((study: Study, charts: Charts) => Section | undefined)[] = [
  forecasts,
  sizing,
  ranking,
  data,
  coefficients,
  tails,
  nig,
  method,
];

const SUBJECT = "Value-at-Risk and Expected Shortfall";

/** One HTML page that needs no other file and no network. The same study gives the same bytes. */
export function renderReport(study: Study, options: ReportOptions = {}): string {
  checkStudy(study);
  const { title = study.title } = checkKeys(options, ["title"], "renderReport");
  if (title !== undefined && typeof title !== "string")
    throw new TailriskError("BAD_OPTION", `title is ${shown(title)}. Give it as text.`);
  const charts = new Charts();
  const sections = [
    ...(study.portfolio ? bookSections(study, study.portfolio) : [answer(study)]),
    ...SECTIONS.flatMap((section) => section(study, charts) ?? []),
  ];
  const page = html`${new Html(REPORT_OPENING)} ${VERSION}">
    <meta http-equiv="Content-Security-Policy" content="${new Html(POLICY)}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title && `${title}: `}${SUBJECT}</title>
    <link rel="icon" href="data:,">
    <style>${new Html(STYLE)}</style>
  </head><body>
    <header>${title && html`<p class="subject">${SUBJECT}</p>`}<h1>${title || SUBJECT}</h1>${summary(study)}</header>
    <main>${sections.map((section, i) => [sectionOf(section), i === 0 && contents(sections.slice(1))])}</main>
    <footer>Drawn by tailrisk ${VERSION}. Charts by uPlot, under the MIT licence.</footer>
    ${charts.data()}
    <!--${new Html(`\n${NOTICE}`)}-->
    <script>${new Html(SCRIPT)}</script>
  </body></html>`;
  return `${page.markup}\n`;
}

function sectionOf({ id, title, body }: Section): Html {
  return html`<section id="${id}"><h2>${title}</h2>${body}</section>`;
}

function contents(sections: Section[]): Html {
  return html`<nav aria-label="Contents">${sections.map(({ id, title }) => html`<a href="#${id}">${title}</a>`)}</nav>`;
}
