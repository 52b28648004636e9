// The exchanges whose holidays are known. The build makes their lists, in scripts/holidays.mjs.
import { HOLIDAY_STEPS } from "../../../build/holidays.js";
import { dayOf, yearOf } from "../calendar.js";

export const EXCHANGE_NAMES = ["XSHG", "XNYS"] as const;
type ExchangeName = (typeof EXCHANGE_NAMES)[number];

const PLACES: Record<ExchangeName, string> = { XSHG: "Shanghai and Shenzhen", XNYS: "New York" };

export interface Exchange {
  name: ExchangeName;
  place: string;
  /** The weekdays on which it is closed, from `firstDay` to `lastDay`. Those span whole years. */
  holidays: ReadonlySet<number>;
  firstDay: number;
  lastDay: number;
}

const unpacked: Partial<Record<ExchangeName, Exchange>> = {};

export function exchangeOf(name: ExchangeName): Exchange {
  unpacked[name] ??= unpack(name);
  return unpacked[name];
}

function unpack(name: ExchangeName): Exchange {
  const days: number[] = [];
  for (const step of HOLIDAY_STEPS[name]) days.push((days.at(-1) ?? 0) + step);
  return {
    name,
    place: PLACES[name],
    holidays: new Set(days),
    firstDay: dayOf(`${yearOf(days[0])}-01-01`),
    lastDay: dayOf(`${yearOf(days[days.length - 1])}-12-31`),
  };
}

export function knows({ firstDay, lastDay }: Exchange, day: number): boolean {
  return day >= firstDay && day <= lastDay;
}
