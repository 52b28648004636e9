import type { Side } from "../../series/series.js";

/** Only words for opening a trade: "sell to close" ends a long one, and must not pass for a short one. */
const LONG = /^(?:long|buy|bought|b|l|\+?1|[买買](?:[入进進]|[入]?[开開][仓倉]?)?|[做开開]?多[头頭单單]?)$/i;
const SHORT =
  /^(?:short|sell|sold|sell ?short|s|-1|[卖賣](?:[出空]|[出]?[开開][仓倉]?)?|[做开開]?空[头頭单單]?)$/i;

export function sideOf(cell: string): Side | undefined {
  const word = cell.normalize("NFKC");
  if (LONG.test(word)) return "long";
  return SHORT.test(word) ? "short" : undefined;
}
