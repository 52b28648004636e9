/** A table of text, for the terminal or a page. */
export interface TextTable {
  title?: string;
  header: string[];
  /** For the terminal: a label above each column's name. Neighbours with the same label share it. */
  groups?: string[];
  rows: string[][];
  /** Columns of words, set to the left. Default: the first. */
  textColumns?: number[];
  /** For the terminal: the column that begins a second part, if the numbers do not fit in one. */
  splitAt?: number;
  caption?: string;
  /** Whatever may make its numbers wrong, a line each. */
  warnings?: string[];
}
