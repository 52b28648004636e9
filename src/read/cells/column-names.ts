import { MEASURE_NAMES } from "../../series/series.js";

/** What the option `columns` can point at. */
export const ROLES = [
  "instrument",
  "date",
  "time",
  "open",
  "high",
  "low",
  "close",
  "return",
  ...MEASURE_NAMES,
] as const;

export type Role = (typeof ROLES)[number];

export const words = (list: string): string[] => list.split(" ");

/** Names as `plainName` spells them, the likeliest first. A role also answers to its own name. */
export const NAMES: Partial<Record<Role, string[]>> = {
  open: words(
    "open openprice priceopen opening openingprice pxopen openprc opnprc o 开盘 开盘价 開盤 開盤價 开盘指数 開盤指數 开盘点位 eröffnung eröffnungskurs erster ouverture apertura otwarcie",
  ),
  high: words(
    "high highprice pricehigh highest pxhigh high1 hiprc h 最高 最高价 最高價 最高指数 最高指數 最高点位 hoch tageshoch plushaut máximo massimo najwyzszy",
  ),
  low: words(
    "low lowprice pricelow lowest pxlow low1 loprc l 最低 最低价 最低價 最低指数 最低指數 最低点位 tief tagestief plusbas mínimo minimo najnizszy",
  ),
  close: words(
    "close closeprice priceclose closingprice closing closelast 收盘 收盘价 收盤 收盤價 收盘指数 收盤指數 收盘点位 收市价 收市價 clsprc clsindex schluss schlusskurs clôture cierre chiusura fechamento zamkniecie 終値 last lastprice pxlast trdprc1 zuletzt dernier último ultimo price c 最新价 现价 成交价 成交價 价格 價格 kurs cours settle settlement 结算价",
  ),
  return: words(
    "logreturn logreturns logret return returns ret r retpct returnpct dailyreturn dailyreturns dlyret dretwd rendite 日收益率 对数收益率 收益率 報酬率",
  ),
  rv: words("rv rv5 realizedvariance realisedvariance rv5ss rv10 rv10ss"),
  bpv: words("bpv bv bvss"),
  rsPlus: words("rsplus rvp rsp"),
  rsMinus: words("rsminus rvn rsn rsv rsvss"),
};

/** A word for adjusted, before or after a word for a price. */
export const ADJUSTED_CLOSE = [
  ...words("close closeprice closingprice 收盘价 收盘 收盤價 price last lastprice nav 净值 单位净值").flatMap(
    (price) =>
      words("adj adjusted 复权 后复权 前复权 hfq qfq 还原 還原").flatMap((mark) => [
        mark + price,
        price + mark,
      ]),
  ),
  "adjusted",
  "pxadjclose",
];

const ADJUSTED_NAMES = new Set(ADJUSTED_CLOSE);
const KNOWN_NAMES = new Set([...ADJUSTED_CLOSE, ...Object.values(NAMES).flat()]);

/** The exchange's own, which allows for a split or a payout. A previous settlement is another price. */
export const PREVIOUS_CLOSE =
  /^(?:sdq)?(?:pre|prev|previous|prior|yest|yesterday|last|l|y)(?:day)?clos(?:e|ing)?(?:price|px)?$|^(?:前|昨|昨日|前日|上日)收[盘盤市]?[价價]?$|^(?:开盘|開盤)?[参參]考[价價]$|^vortag$/;

/** CFACPR is CRSP's, and AJEXDI is Compustat's. */
export const ADJUSTMENT_FACTOR =
  /(?:adj|adjust|adjusted|adjustment|adjusting|split|fq|cum)(?:factor|coefficient)$|^(?:factor|cfacpr|ajexdi)$|(?:复权|復權|除权|除權|还原|還原|调整|調整)(?:因子|系数|係數|係数)$/;

/** Lasting codes come before tickers, which can change. */
export const INSTRUMENT = words(
  "permno symbol ticker code tscode windcode thscode instrument instrumentid ric isin secid seccode secucode stockcode orderbookid stkcd indexcd sym tic 代码 股票代码 证券代码 指数代码 合约代码 代碼 證券代碼 證券代號 股票代號",
);

/** These tell instruments apart only where two of their values share a date. */
export const INSTRUMENT_LABEL = words(
  "name id security stock asset pair currency contract product series company index variable 名称 简称 股票名称 证券名称 证券简称 合约 品种 名稱 證券名稱",
);

export const DATE_NAME =
  /date|time|^(?:day|dt|ts|t|unix|epoch|datum|fecha|trddt|dlycaldt)$|日期|时间|時間|年月日/;

export const TIME_NAME =
  /^(?:time|tradetime|updatetime|zeit|uhrzeit|heure|hora|时间|時間|成交时间|交易时间)$/;

/** Columns that are never taken for the close, even where no other is left. */
const NOT_A_CLOSE =
  /^(?:pre|prior|yest|lastclose|lclose|open|high|low|vol|amount|amt|size|qty|quantity|turnover|change|chg|vortag)|prev|前收|昨收|前结|昨结|开盘|開盤|最高|最低|成交[量额金股笔筆]|涨跌|漲跌/;

/** A volatility is positive and moves in small steps, so its values would pass for prices. */
export const VOLATILITY =
  /volatilit|variance|波[动動]|^(?:reali[sz]ed|implied|hist(?:orical)?)vol|^(?:rvol|sigma|stdev|stddev)\d*$/;

/** A pasted page has a sentence after a name: "Close  Close price adjusted for splits." */
const TOOLTIP = /(?<=\S)\s+\p{Lu}\p{Ll}+(?:\s+\p{Ll}\S*){3,}\.$/u;

/** Lower case, without punctuation or a unit in brackets: "5. Adj. Close (USD)" is "adjclose". */
export function plainName(name: string): string {
  return name
    .normalize("NFKC")
    .replace(TOOLTIP, "")
    .toLowerCase()
    .replace(/^\d[ab]?\. /, "")
    .replace(/(?<=.)[([][^()[\]]*[)\]]$/, "")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** As `plainName`, less a ticker before the names of a whole bar: "GSPC.Open", …, "GSPC.Close". */
export function plainNames(names: readonly string[]): string[] {
  const prefixes = names.flatMap((name) => /^(.+[._ ])close$/i.exec(name)?.[1] ?? []);
  const [prefix = ""] = prefixes;
  const shared = (role: string): boolean =>
    names.some((name) => name.toLowerCase() === (prefix + role).toLowerCase());
  const cut = prefixes.length === 1 && shared("open") && !NOT_A_CLOSE.test(plainName(prefix));
  const plain = names.map((name) =>
    plainName(cut && name.startsWith(prefix) ? name.slice(prefix.length) : name),
  );
  if (plain.filter((name) => NAMES.close?.includes(name)).length < 2) return plain;
  // Beside another close, the bracket of "Close (adjusted)" is part of the name.
  return names.map((name, i) => {
    const whole = plainName(name.replace(/[()[\]（）]/g, ""));
    return ADJUSTED_NAMES.has(whole) ? whole : plain[i];
  });
}

export function isKnownName(name: string): boolean {
  const plain = plainName(name);
  return DATE_NAME.test(plain) || KNOWN_NAMES.has(plain);
}

/** Columns that go with prices or returns, and are neither. */
export function isSideColumn(name: string): boolean {
  const plain = plainName(name);
  return NOT_A_CLOSE.test(plain) || VOLATILITY.test(plain);
}

export const isTicker = (name: string): boolean => /^[A-Z]{1,5}(?:[.-][A-Z]{1,2})?$/.test(name);

/** Whether two or more of the names can only be tickers. */
export function hasTickers(names: readonly string[]): boolean {
  const isOnlyTicker = (name: string): boolean =>
    name.length > 1 &&
    isTicker(name) &&
    !/^(?:OI|VW|VWAP)$/.test(name) &&
    !isKnownName(name) &&
    !isSideColumn(name);
  const first = names.findIndex(isOnlyTicker);
  return first >= 0 && names.findLastIndex(isOnlyTicker) > first;
}

/** A fund's value per unit falls when it pays out, and the cumulative one only adds the payouts back. */
export const FUND_VALUE =
  /^(?:unit|accum|acc|cumulative)?nav$|^netassetvalue$|^(?:单位|單位|累[计計])?[净淨]值$/;
