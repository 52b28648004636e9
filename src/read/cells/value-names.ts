// What a column's name says about its values, beyond its role.
import { plainName } from "./column-names.js";

/** Lower-case words with a space at each end: "DailyP&L(USD)" is " daily p l usd ". */
function wordsOf(name: string): string {
  const parted = name.normalize("NFKC").replace(/([a-z]{2})([A-Z])/g, "$1 $2");
  return ` ${parted
    .toLowerCase()
    .replace(/%/g, " % ")
    .replace(/[^\p{L}\p{N}%]+/gu, " ")
    .trim()} `;
}

const says =
  (pattern: RegExp, unless?: RegExp) =>
  (name: string): boolean =>
    pattern.test(wordsOf(name)) && !unless?.test(wordsOf(name));

const SHARE = / (?:%|pct|percent|percentage|bps?|ratio|rate|returns?|ret) |[率比幅]/;

/** The name ends with the unit: "Return (%)", "ret_pct". */
export const statesPercent = says(/ (?:%|pct|percent) $|百分比/);

/** Vendors write these in percent, but pandas writes fractions under the same names. */
export const hintsAtPercent = says(/%|pct|percent|[涨漲]跌幅|增[长長]率/, / pct change /);

export const statesBasisPoints = says(/ (?:bps?|basis points?) |基[点點]/);

export const isLog = says(/ (?:log|ln)|log |对数|對數|连续复利/);

const SIMPLE =
  /simple|arithmetic|gross ret|discrete|(?:pct|percent|percentage|%) ?(?:chg|change)|(?<!ex)(?:chg|change) ?(?:pct|percent|%|ratio|rate)| p change | (?:dret(?:wd|nd)|dly ?retx?) | (?:var|variation|variaci[oó]n|variazione|variação|veränderung|изм|변동) % |holding period|[涨漲]跌?幅|增[长長]率|简单|簡單|騰落率|등락률/;

/** In capitals, RET is CRSP's name for a simple return. Elsewhere `ret` is as often a log return. */
export function isSimple(name: string, names: readonly string[]): boolean {
  const fromCrsp = name === name.toUpperCase() || names.some((other) => plainName(other) === "permno");
  return (fromCrsp && /^retx?$/.test(plainName(name))) || (says(SIMPLE)(name) && !isLog(name));
}

const PROFIT =
  /pnl| p (?:and |n )?l | pl |profit| gains? |gewinn|ganancia|beneficio|lucro|прибыль|손익| guv |盈[亏虧利]|[损損]益|利[润潤]|收益金?[额額]/;

/** Losses as positive numbers. "Profit/loss" has the usual sign. */
export const isLoss = says(
  / (?:daily|log)?loss(?:es|rate)? | (?:neg(?:ative)?|minus) ?(?:log ?)?ret|verlust|verlies|förlust| (?:pertes?|p[eé]rdidas?|perdit[ae]|perdas?|prejuízo|strata|zarar|kayıp|убыт\S+|потер\S+) |[损損]失|[亏虧][损損]|손실|^ 日?跌幅/,
  new RegExp(`${PROFIT.source}| (?:stop|win|income|earnings|surplus|résultat|after) |止[损損]`),
);

const CURRENCY =
  /[$€£¥￥元]|(?<![a-z])(?:usd|eur|gbp|chf|jpy|cny|rmb|hkd|amount|dollars?)(?![a-z])|金[额額]/i;

/** A return in dollars is still a share, but a loss in dollars is money. */
export function isMoney(name: string): boolean {
  if (says(/ dollar (?:returns?|ret) |^ (?:price |net )?(?:change|chg|diff|difference|[涨漲]跌) $/)(name))
    return true;
  if (SHARE.test(wordsOf(name))) return false;
  if (/收益.*元/.test(name)) return true;
  return says(PROFIT)(name) || /[涨漲]跌[额額]/.test(name) || (isLoss(name) && CURRENCY.test(name));
}

export const isRunningTotal = says(
  / cum(?:ul\w*|sum|ret\w*|pnl)? | (?:ytd|mtd|running|accumulated) |累[计計积積]/,
  /price|nav|value|[净淨]值/,
);

/** A column of returns, profits or losses, under a name that is too loose to be preferred to a price. */
export function isChange(name: string): boolean {
  const isProfit = says(PROFIT)(name);
  return (isSimple(name, []) || isProfit || isLoss(name)) && !isRunningTotal(name);
}

export const isLogPrice = (name: string): boolean =>
  /^(?:log|ln)(?:adj)?(?:p|px|prices?|close|index|nav|level)$|^(?:price|close)(?:log|ln)$|^(?:对数|對數)(?:收[盘盤])?[价價]格?$/.test(
    wordsOf(name).replaceAll(" ", ""),
  );

export const startsWithLog = says(/^ (?:log(?:10)?|ln) \S/);

/** Words for a yield, benchmark rates, and the codes of FRED, Yahoo, Bloomberg and Reuters for them. */
export const isRate = says(
  /yield|interest|(?:li|euri|shi|hi|ti)bor|fed ?funds|(?:swap|repo|policy|deposit|mortgage|bill|bond|funds|bank|cash|free) rate|zins|利率|利差|收益率| (?:ytm|yld|sofr|sonia|estr|eonia|effr|dff|lpr|taux|tnx|tyx|fvx|irx|(?:dgs|gs|dtb|dfii|dswp|usgg|gdbr|t10y)\d\w*|[df]?r0(?:01|07|14)|(?:us|de|gb|jp|cn|fr|it)\d+yt?) /,
  /price|index|etf|fund |futures?|exchange|open interest|high yield (?!oas|spread)|[价價]|指[数數]|期[货貨]|[净淨]值/,
);

/** "Rate" and "spread" alone name exchange rates and price spreads too. */
export const mayBeRate = says(
  / (?:rate|spread|\d+ ?(?:y|yr|year|mo)) |\d年/,
  / (?:exchange|fx|cross|spot|price) /,
);

export const isVolume = says(/volum|turnover| (?:v|vol|amount|qty) |成交/);

/** What statistical offices and programs call a column of any kind, and their long codes. */
export const saysNothing = (name: string): boolean =>
  /^(?:|[xy0]|v\d|[a-z]{3,}\d+[a-z]{2}\w*|(?:obs)?val(?:ue|eur)?|obs|data|series|level|wert|[数數]?值)$/.test(
    plainName(name),
  );
