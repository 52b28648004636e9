// Which columns of a table make holdings.
import { checkKeys } from "../../errors/checks.js";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { HOLDING_SIZES, type HoldingSize } from "../../series/holding.js";
import { INSTRUMENT, INSTRUMENT_LABEL, plainName, words } from "../cells/column-names.js";
import { hasCurrencySign } from "../cells/numbers.js";
import { columnLabel, type Table } from "../table/table.js";
import { type ColumnChoice, chosenColumn, listColumns, sampleOf } from "./lookup.js";

/** As `bareName` spells them, the likeliest first. */
const NAMES = {
  instrument: [
    ...INSTRUMENT,
    ...words("stocksymbol tickersymbol symbolcusip symbolisin 基金代码"),
    ...INSTRUMENT_LABEL,
    ...words("holding financialinstrument rowlabels wertpapier 股票 标的 行标签"),
  ],
  value: words(
    "marketvalue mktvalue mktval mv currentvalue positionvalue value exposure netexposure notional notionalvalue kurswert marktwert wert 市值 最新市值 参考市值 持仓市值 股票市值 证券市值 持有市值 金额 持仓金额 金額 amount",
  ),
  quantity: words(
    "quantity qty shares sharesheld numberofshares noofshares units position positions pos stück stückzahl anzahl 数量 持仓数量 股票余额 股份余额 证券数量 持股数量 持有数量 当前持仓 持仓 总持仓 持仓量 股数 份额 數量 股數 庫存",
  ),
  weight: words(
    "weight weights weighting wt weightpct portfolioweight allocation ofportfolio ofaccount ofnetassets ofnav gewicht gewichtung 权重 比例 占比 仓位 仓位占比 持仓比例 權重",
  ),
  side: words("side longshort direction ls buysell bs 方向 多空 买卖 持仓方向"),
  multiplier: words("multiplier mult contractsize 乘数 合约乘数"),
  proxy: words("proxy 代理 替代 替代品种"),
  date: words("date asof asofdate reportdate 日期 持仓日期"),
  currency: words("currency ccy currencyprimary currencycode währung 币种 货币 幣別"),
};

type Role = keyof typeof NAMES;
export type HoldingChoices = Partial<Record<Role, ColumnChoice>>;

export interface HoldingColumns extends Partial<Record<Exclude<Role, "instrument" | HoldingSize>, number>> {
  instrument: number;
  /** A row's size is the first of these that it has. */
  sizes: [HoldingSize, number][];
}

/** What a pivot table or a broker puts around a name: "Sum of Value", "Market Value in EUR". */
const AROUND =
  /^(?:sum of|total|percent(?= of)|求和项[:：])[ _]?|[ _](?:in[ _])?(?:usd|eur|gbp|chf|jpy|cny|hkd)$/gi;

const bareName = (name: string): string => plainName(name.replace(AROUND, ""));

/** Whether a row names a column of instruments, or leaves the first for them as pandas does, and one of sizes. */
export function namesHoldings(cells: readonly string[], choices: HoldingChoices = {}): boolean {
  const bare = cells.map(bareName);
  const has = (role: Role): boolean =>
    cells.some((cell, i) => cell === choices[role] || NAMES[role].includes(bare[i]));
  return (has("instrument") || cells[0] === "") && HOLDING_SIZES.some(has);
}

export function findHoldingColumns(table: Table, choices: HoldingChoices = {}): HoldingColumns {
  checkKeys(choices, Object.keys(NAMES), "The choice of holding columns");
  const bare = table.names.map(bareName);
  const find = (role: Role, taken?: number): number | undefined => {
    if (choices[role] !== undefined) return chosenColumn(table, choices[role], role);
    return NAMES[role]
      .map((name) => bare.indexOf(name))
      .find((column) => column >= 0 && column !== taken && sampleOf(table, column).length > 0);
  };
  const side = find("side") ?? columnOfSides(table);
  const chosen = HOLDING_SIZES.filter((size) => choices[size] !== undefined);
  let sizes = (chosen.length > 0 ? chosen : HOLDING_SIZES).flatMap((size): HoldingColumns["sizes"] => {
    const column = find(size, side);
    return column === undefined ? [] : [[size, column]];
  });
  if (chosen.length === 0 && bare[sizes[0]?.[1]] === "amount") sizes = besideAmount(table, sizes);
  const instrument =
    find("instrument") ?? (bare[0] === "" && sizes.every(([, column]) => column > 0) ? 0 : undefined);
  if (instrument === undefined || sizes.length === 0) {
    const [lacking, flags] =
      instrument === undefined
        ? ["instrument", "instrument=COLUMN"]
        : ["value, quantity or weight", "value=COLUMN, or quantity= or weight="];
    throw new TailriskError(
      "BAD_FILE",
      `The holdings have no column named ${lacking} among ${listColumns(table)}. Name one so, or choose it (--holding-columns ${flags}).`,
    );
  }
  return {
    instrument,
    sizes,
    side,
    multiplier: find("multiplier"),
    date: find("date"),
    proxy: find("proxy"),
    currency: find("currency", instrument),
  };
}

/** "Long" and "short" tell a column of sides under any name, such as "Type". "Sell" could be an analyst's advice. */
function columnOfSides(table: Table): number | undefined {
  const isSide = (cell: string): boolean => /^(?:long|short|做?[多空][头頭]?)$/i.test(cell);
  return [...table.names.keys()].find((column) => {
    const cells = sampleOf(table, column);
    // A gain's term for tax is long or short too.
    const isOther = /term|period|signal|view/i.test(table.names[column]);
    return !isOther && cells.length > 0 && cells.every(isSide);
  });
}

/** "Amount" may be a value, a cost or a number of shares. Alone it is money. */
function besideAmount(table: Table, sizes: HoldingColumns["sizes"]): HoldingColumns["sizes"] {
  const [[, amount], ...others] = sizes;
  if (others[0]?.[0] === "quantity") return [others[0], sizes[0], ...others.slice(1)];
  const isMoney = [table.names[amount], ...sampleOf(table, amount)].some(hasCurrencySign);
  if (isMoney || !table.names.some((name) => /price/i.test(name))) return sizes;
  throw new TailriskError(
    "AMBIGUOUS_INPUT",
    `Beside a price, ${columnLabel(table, amount)} may be money or a number of shares. Say which: --holding-columns value=${amount + 1} or quantity=${amount + 1}.`,
  );
}
