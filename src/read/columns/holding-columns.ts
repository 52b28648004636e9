// Which columns of a table make holdings.
import { checkKeys } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { HOLDING_SIZES, type HoldingSize } from "../../series/holding.js";
import { INSTRUMENT, INSTRUMENT_LABEL, plainName } from "../cells/column-names.js";
import type { Table } from "../table/table.js";
import { type ColumnChoice, chosenColumn, listColumns, sampleOf } from "./lookup.js";

const words = (list: string): string[] => list.split(" ");

/** The likeliest first. */
const NAMES = {
  instrument: [
    ...INSTRUMENT,
    ...INSTRUMENT_LABEL,
    ...words("holding financialinstrument stocksymbol tickersymbol 股票 标的 基金代码"),
  ],
  value: words(
    "value marketvalue mktvalue mktval mv currentvalue positionvalue exposure netexposure notional amount 市值 最新市值 参考市值 持仓市值 股票市值 证券市值 持有市值 金额 持仓金额 金額",
  ),
  quantity: words(
    "quantity qty shares sharesheld units position positions 数量 持仓数量 股票余额 证券数量 持股数量 持有数量 当前持仓 持仓 持仓量 股数 份额 數量 股數 庫存",
  ),
  weight: words(
    "weight weights weighting wt weightpct allocation 权重 比例 占比 仓位 仓位占比 持仓比例 權重",
  ),
  side: words("side longshort direction ls 方向 多空 买卖 持仓方向"),
  proxy: words("proxy 代理 替代 替代品种"),
  date: words("date asof asofdate 日期 持仓日期"),
  currency: words("currency ccy 币种 货币 幣別"),
};

type Role = keyof typeof NAMES;
export type HoldingChoices = Partial<Record<Role, ColumnChoice>>;

export interface HoldingColumns extends Partial<Record<"side" | "proxy" | "currency" | "date", number>> {
  instrument: number;
  /** A row's size is the first of these that it has. */
  sizes: [HoldingSize, number][];
}

const ALL_NAMES = new Set(Object.values(NAMES).flat());

export function knownNames(cells: readonly string[]): number {
  return cells.filter((cell) => ALL_NAMES.has(plainName(cell))).length;
}

export function findHoldingColumns(table: Table, choices: HoldingChoices = {}): HoldingColumns {
  checkKeys(choices, Object.keys(NAMES), "The choice of holding columns");
  const plain = table.names.map(plainName);
  const find = (role: Role): number | undefined => {
    if (choices[role] !== undefined) return chosenColumn(table, choices[role], role);
    return NAMES[role]
      .map((name) => plain.indexOf(name))
      .find((column) => column >= 0 && sampleOf(table, column).length > 0);
  };
  const chosen = HOLDING_SIZES.filter((size) => choices[size] !== undefined);
  const sizes = (chosen.length > 0 ? chosen : HOLDING_SIZES).flatMap((size): HoldingColumns["sizes"] => {
    const column = find(size);
    return column === undefined ? [] : [[size, column]];
  });
  // pandas writes no name over the instruments.
  const instrument =
    find("instrument") ?? (plain[0] === "" && sizes.every(([, column]) => column > 0) ? 0 : undefined);
  if (instrument === undefined || sizes.length === 0) {
    const [lacking, role] =
      instrument === undefined ? ["instrument", "instrument"] : ["value, quantity or weight", "value"];
    throw new TailriskError(
      "BAD_FILE",
      `The holdings have no column named ${lacking} among ${listColumns(table)}. Name one so, or choose it (--holding-columns ${role}=COLUMN).`,
    );
  }
  const currency = find("currency");
  const date = find("date");
  return {
    instrument,
    sizes,
    date,
    side: find("side"),
    proxy: find("proxy"),
    currency: currency === instrument ? undefined : currency,
  };
}
