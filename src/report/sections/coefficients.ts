import type { TextTable } from "../../format/table.js";
import { coefficientTables, slotTables } from "../../present/papers.js";
import { shownUnit } from "../../series/shown-unit.js";
import type { Study } from "../../study/types.js";
import { folded, list, paragraph, type Section, table } from "../blocks.js";
import { html } from "../html.js";
import { valueName, windowOf } from "../labels.js";

/** As many fits as a printed page is wide. */
const MOST_FITS = 5;

const UNIT_NAMES = {
  fraction: "fractions",
  percent: "percent",
  money: "money",
  unknown: "the file's own unit",
};

export function coefficients(study: Study): Section | undefined {
  // A study of one side need not name it.
  const fits = study.fits.map((fit) => (study.settings.sides.length > 1 ? fit : { ...fit, side: undefined }));
  const families = coefficientTables({ ...study, fits }).flatMap(narrowed);
  const slots = slotTables(study);
  if (families.length + slots.length === 0) return undefined;
  const notes = study.fits.flatMap(({ model, notes }) => notes.map((note) => `${model}: ${note}`));
  return {
    id: "coefficients",
    title: "Coefficients",
    body: [
      paragraph(
        `Each model as fitted on ${windowOf(study, study.fits[0])}, with standard errors in brackets.`,
        ...(study.fits.some((fit) => fit.robustErrors)
          ? ["Those of likelihoods are robust to a wrong law."]
          : []),
        `${valueName(study) === "profit" ? "Profits" : "Returns"} are in ${UNIT_NAMES[shownUnit(study.series)]}.`,
      ),
      html`<div class="tables">${families.map((one) => table(one))}</div>`,
      slots.length > 0 &&
        folded(
          "Coefficients of each slot of the day",
          slots.map((one) => table(one)),
        ),
      list([...new Set(notes)]),
    ],
  };
}

/** Cuts a family's table into several of even width, each without the rows that its fits lack. */
function narrowed({ header, rows }: TextTable): TextTable[] {
  const count = Math.ceil((header.length - 1) / MOST_FITS);
  const width = Math.ceil((header.length - 1) / count);
  return Array.from({ length: count }, (_, part) => {
    const cut = (row: string[]): string[] => [row[0], ...row.slice(1 + part * width, 1 + (part + 1) * width)];
    return { header: cut(header), rows: rows.map(cut).filter((row) => row.slice(1).some(Boolean)) };
  });
}
