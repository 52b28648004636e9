// How a book's report opens: its risk, where that comes from, its worst days, and how far to trust the model.
import { counted } from "../../format/counts.js";
import { answerTable } from "../../present/answer.js";
import { type Book, holdingsTable, largestParts, worstDaysTable } from "../../present/portfolio.js";
import { dayAfter, outline } from "../../present/study.js";
import type { Study } from "../../study/types.js";
import { folded, paragraph, type Section, table } from "../blocks.js";
import { bookWarnings } from "../book-warnings.js";
import { periodOf } from "../labels.js";
import { partsChart } from "../parts-chart.js";
import { cards, hasTooManyForCards, reading } from "./answer.js";
import { standingsAndNotes } from "./standings.js";

export function bookSections(study: Study, book: Book): Section[] {
  return [answer(study, book), holdings(study, book), worstDays(study, book), backtest(study, book)];
}

function answer(study: Study, book: Book): Section {
  const { frequency } = study.series;
  const { header, rows } = answerTable(study);
  const levels = { header: header.slice(1), rows: rows.map((row) => row.slice(1)), textColumns: [0, 3, 4] };
  return {
    id: "answer",
    title: `Risk for ${dayAfter(study)}`,
    body: [
      cards(study),
      bookWarnings(book, frequency),
      reading(study),
      paragraph("The backtest tests the model on today's holdings, not on those held then."),
      hasTooManyForCards(study) && table({ ...levels, title: "At every level" }),
      partsChart(book, holdingsTable(book, frequency).title),
    ],
  };
}

function holdings({ series: { frequency } }: Study, book: Book): Section {
  const { caption: diversification, title, header, rows } = holdingsTable(book, frequency);
  const caption =
    "The parts add up to the book's ES. ES alone is that of a holding by itself, and ES without it is the book's once that holding is closed.";
  return {
    id: "holdings",
    title: "Holdings",
    body: [
      table({ title, header, rows, caption }),
      diversification && paragraph(diversification),
      largestParts(book.holdings).others.length > 0 &&
        folded(
          `All ${counted(book.holdings.length, "holding")}`,
          table({ header, rows: holdingsTable(book, frequency, Infinity).rows }),
        ),
    ],
  };
}

function worstDays(study: Study, book: Book): Section {
  const { caption: stressed, ...days } = worstDaysTable(book, study.series.frequency);
  return {
    id: "worst",
    title: `Worst ${periodOf(study)}s and stressed ES`,
    body: [table(days), paragraph(stressed)],
  };
}

function backtest(study: Study, { forecasts: [{ model }] }: Book): Section {
  return {
    id: "backtest",
    title: "Backtest",
    body: [
      paragraph(
        outline(study),
        "Each forecast is set against what today's holdings would then have made.",
        study.settings.models.length > 1 &&
          `The figures above are those of ${model}, whatever its rank; the others are for comparison.`,
      ),
      standingsAndNotes(study),
    ],
  };
}
