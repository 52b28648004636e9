import {
  compareSizing,
  law,
  portfolio,
  seriesFromBars,
  seriesFromReturns,
  simulateBars,
  study,
} from "../../src/index.js";
import { weekdaysFrom } from "../../src/series/calendar.js";
import { bookStudy } from "../../src/study/book-study.js";

export const HOSTILE = `</script><script>window.broken=1</script><img src=x onerror="window.broken=1"><!--'`;

const quick = { workers: 1, resamples: 200, simulations: 99 };
const bars = () => seriesFromBars(simulateBars({ days: 400, barMinutes: 30 }));
const draws = () => law("t", { shape: 5 }).sample(900, { seed: 4 });

/** Every section has something to show. */
async function full() {
  const series = bars();
  const models = ["garch+evt", "har+evt", { name: "nig-dcs-intraday", seasonal: true, slotMinutes: 130 }];
  const result = await study(series, {
    ...quick,
    models,
    window: 300,
    refit: 50,
    sides: ["long", "short"],
    position: 1e6,
  });
  const trades = series.dates
    .slice(-80)
    .map((date, i) => ({ date, side: i % 2 ? "short" : "long", profit: 7 * (i % 5) - 12 }));
  const sizing = compareSizing(trades, result.rolls[0], {
    allowedLoss: 1000,
    riskCoefficient: 0.05,
    unit: series.unit,
  });
  return Object.assign(result, { sizing });
}

function withFlatStretch(from, to) {
  const series = seriesFromReturns({ returns: draws().fill(0, from, to), unit: "percent" });
  return study(series, { ...quick, models: ["garch+evt", "constant+fhs"], window: 250 });
}

/** Instruments that share one market. `change` may edit the returns of each. */
export function marketOf(names, { days = 330, change = (returns, _name) => returns } = {}) {
  const shocks = (seed) => law("t", { shape: 8 }).sample(days, { seed });
  const [market, dates] = [shocks(1), weekdaysFrom("2020-01-06", days)];
  const seriesOf = (name, i) => {
    const returns = change(
      shocks(i + 2).map((own, day) => 0.01 * market[day] + 0.005 * own),
      name,
    );
    return seriesFromReturns({ returns, dates: dates.slice(0, returns.length), unit: "fraction" });
  };
  return Object.fromEntries(names.map((name, i) => [name, seriesOf(name, i)]));
}

export function studyOfBook(values, options = {}, market = {}) {
  const holdings = Object.entries(values).map(([instrument, value]) => ({ instrument, value }));
  const chosen = { model: "ewma+normal", ...options };
  const book = portfolio(marketOf(Object.keys(values), market), holdings, chosen);
  return bookStudy(book, chosen, { workers: 1 });
}

/** Long names, large sums, a hedge, and prices that end early. */
const book = () =>
  studyOfBook(
    { [HOSTILE]: 4e11, "中国平安保险(集团)股份有限公司": 3e11, hedge: -2e11 },
    {},
    { change: (returns, name) => (name === HOSTILE ? returns.subarray(0, -5) : returns) },
  );

const MAKERS = {
  full,
  book,
  "undated, with failed days": () => withFlatStretch(300, 600),
  "failed tomorrow": () => withFlatStretch(600, 900),
  "in sample": () => study(bars(), { ...quick, preset: "garch-pot" }),
  horizons: () =>
    study(bars(), { ...quick, models: ["garch+t", "har+evt"], horizons: [1, 5], paths: 1000, days: 40 }),
  "one day": () => study(bars(), { ...quick, models: ["ewma+normal"], days: 1 }),
  "NIG preset": () =>
    study(bars(), { ...quick, preset: "nig-dcs", models: ["nig-dcs"], window: 300, days: 20 }),
  "hostile labels": () =>
    study(bars(), {
      ...quick,
      days: 30,
      models: [
        { name: "garch+evt", label: HOSTILE },
        { name: "nig-dcs", label: "=1+1" },
      ],
    }),
};

export const KINDS = Object.keys(MAKERS);

const made = new Map();

export function studyOf(kind) {
  if (!made.has(kind)) made.set(kind, MAKERS[kind]());
  return made.get(kind);
}

/** The figure whose title matches, as its x values and its lines by label. */
export function chartIn(page, title) {
  const columns = /id="columns">(.*?)<\/script>/s.exec(page)[1].split("\n");
  const column = (i) => columns[i].split(",").map((cell) => (cell === "" ? NaN : Number(cell)));
  const [, , spec] = [...page.matchAll(/aria-label="([^"]*)" data-chart="([^"]*)"/g)].find(([, name]) =>
    name.includes(title),
  );
  const { x, lines } = JSON.parse(spec.replaceAll("&quot;", '"'));
  return { x: column(x), ...Object.fromEntries(lines.map(({ label, y }) => [label, column(y)])) };
}
