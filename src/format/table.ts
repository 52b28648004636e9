/** A table of text, for the terminal or a page. */
export interface TextTable {
  title?: string;
  header: string[];
  rows: string[][];
  /** Columns of words, set to the left. Default: the first. */
  textColumns?: number[];
  caption?: string;
  /** Whatever may make its numbers wrong, a line each. */
  warnings?: string[];
}
