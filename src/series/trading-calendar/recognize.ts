import { isWeekend } from "../calendar.js";
import { EXCHANGE_NAMES, type Exchange, exchangeOf, knows } from "./exchanges.js";

/** About two years of trading days are compared with an exchange's. */
const COMPARED_DAYS = 500;
/** Christmas and New Year alone would fit half the world. */
const FEWEST_HOLIDAYS = 3;
/** A vendor may leave a stray row on a holiday. */
const MOST_TRADED_SHARE = 0.05;
/** A longer gap is a suspension or a hole, and says nothing of holidays. */
const LONGEST_CLOSURE = 20;

/** The instruments of one market ask about the same days. */
let lastAnswer: { traded: Float64Array; exchange?: Exchange } = { traded: new Float64Array(0) };

/** The exchange whose holidays a market has kept. `traded` has the days on which it did trade, oldest first. */
export function recognizeExchange(traded: Float64Array): Exchange | undefined {
  if (!areSame(traded, lastAnswer.traded)) {
    const exchange = EXCHANGE_NAMES.map(exchangeOf).find((known) => keepsHolidays(traded, known));
    lastAnswer = { traded: traded.slice(), exchange };
  }
  return lastAnswer.exchange;
}

function areSame(first: Float64Array, second: Float64Array): boolean {
  if (first.length !== second.length) return false;
  for (let i = first.length - 1; i >= 0; i--) if (first[i] !== second[i]) return false;
  return true;
}

function keepsHolidays(traded: Float64Array, exchange: Exchange): boolean {
  const { holidays } = exchange;
  const last = traded.findLastIndex((day) => day <= exchange.lastDay);
  let [kept, broken, unexplained] = [0, 0, 0];
  for (let i = last; i > Math.max(last - COMPARED_DAYS, 0) && knows(exchange, traded[i - 1]); i--) {
    // A set finds integers far sooner than doubles.
    const previous = traded[i - 1] | 0;
    const current = traded[i] | 0;
    if (holidays.has(current) || isWeekend(current)) broken++;
    if (current - previous > LONGEST_CLOSURE) continue;
    let isExplained = true;
    for (let day = previous + 1; day < current; day++) {
      if (holidays.has(day)) kept++;
      else isExplained &&= isWeekend(day);
    }
    if (!isExplained) unexplained++;
  }
  return kept >= FEWEST_HOLIDAYS && broken <= MOST_TRADED_SHARE * kept && unexplained <= kept;
}
