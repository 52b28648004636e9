// One instrument's rows may fit several date orders or decimal marks. The rest of its table may decide.
import { TailriskError } from "../../errors/tailrisk-error.js";
import { type DecimalMark, parseNumber, provenMark } from "../cells/numbers.js";
import { DATE_ORDERS, parseStamp } from "../cells/stamps.js";
import { type ColumnChoices, findSeriesColumns, type SeriesColumns } from "../columns/series-columns.js";
import type { StampOptions } from "../columns/stamp-reader.js";
import type { Table } from "../table/table.js";
import type { TableOptions } from "../table/table-options.js";

export type Spelling = Pick<TableOptions, "dateOrder" | "decimal">;

export interface SplitOptions extends Spelling, StampOptions {
  columns?: ColumnChoices;
}

const EITHER_MARK = /^-?(?:\d*|[1-9]\d{0,2}[.,]\d{3})$/;
const SHORT_DATE = /^\d\d?[-/.]\d\d?[-/.]\d{2,4}/;

/** Gathers what a table's rows show of its date order and decimal mark. */
export class SpellingEvidence {
  private readonly dates = new Set<string>();
  private readonly marks = new Set<DecimalMark>();
  private firstMark?: DecimalMark;

  constructor(
    private readonly dateColumn: number | undefined,
    private readonly numberColumns: number[],
    private readonly options: SplitOptions,
  ) {}

  add(cells: string[]): void {
    const date = this.dateColumn !== undefined && SHORT_DATE.exec(cells[this.dateColumn]);
    if (date) this.dates.add(date[0]);
    for (const column of this.numberColumns) this.addNumber(cells[column]);
  }

  /** Only what some rows prove and none contradicts: a table may be joined from several vendors' files. */
  spelling(): Spelling {
    const { dates, marks, options } = this;
    const readings = [...dates]
      .map((date) => DATE_ORDERS.filter((order) => !Number.isNaN(parseStamp(date, order))))
      .filter((orders) => orders.length > 0);
    const orders = DATE_ORDERS.filter((order) => readings.every((possible) => possible.includes(order)));
    return {
      ...(orders.length === 1 && !options.dateOrder && { dateOrder: orders[0] }),
      ...(marks.size === 1 && !options.decimal && { decimal: marks.has(",") ? "comma" : "point" }),
    };
  }

  /** Parsing under the wrong mark is slow, so a cell is tried under both only if it could prove a new one. */
  private addNumber(cell: string): void {
    const { marks, firstMark } = this;
    if (marks.size > 1 || (firstMark ? !Number.isNaN(parseNumber(cell, firstMark)) : EITHER_MARK.test(cell)))
      return;
    const mark = provenMark(cell);
    if (mark) marks.add(mark);
    this.firstMark ??= mark;
  }
}

/** Notes and errors are left out here, since each instrument meets them again and reports them. */
export function seriesColumnsIfAny(table: Table, instrument: number, options: SplitOptions): SeriesColumns {
  try {
    return findSeriesColumns({ ...table, notes: [] }, options.columns ?? {}, options, instrument);
  } catch (error) {
    if (error instanceof TailriskError) return { numbers: {}, inferred: false };
    throw error;
  }
}
