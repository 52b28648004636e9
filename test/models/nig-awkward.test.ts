import { describe, expect, it } from "vitest";
import { fit, forecast, roll, seriesFromBars, seriesFromReturns } from "../../src/index.js";
import { expectClose, expectError } from "../support/expect.js";
import { deviation } from "../support/nig.js";
import { seeded } from "../support/random.js";
import { barsOfReturns } from "../support/simulate.js";
import { itSlow, sweep } from "../support/suite.js";

const MODELS = [
  { name: "nig-dcs" },
  { name: "nig-dcs-intraday", slotMinutes: 15 },
  { name: "nig-dcs-bootstrap", slotMinutes: 15 },
];

function simulate(draw, slotsOn = (_day) => 4) {
  const random = seeded(4);
  const days = Array.from({ length: 520 }, (_, day) =>
    Array.from({ length: slotsOn(day) }, (_, slot) => 0.005 * draw(random, day, slot)),
  );
  return seriesFromBars(barsOfReturns(days));
}
const heavy = (random) => random.student(6);

describe.each(MODELS)("$name on awkward data", (model) => {
  const options = { model, window: 500, days: 20, levels: [0.99] };

  it.each(
    sweep([
      ["normal returns", 4, (random) => random.normal()],
      ["uniform returns", 4, (random) => Math.sqrt(12) * (random.uniform() - 0.5)],
      // A day whose four slots are all zero is closed, so the truth is that of the other days.
      ["60% zero returns", 1.6 / (1 - 0.6 ** 4), (random) => (random.uniform() < 0.6 ? 0 : heavy(random))],
      ["85% zero returns", 0.6 / (1 - 0.85 ** 4), (random) => (random.uniform() < 0.85 ? 0 : heavy(random))],
      ["a long flat stretch", 4, (random, day) => (day > 430 && day < 510 ? 0 : heavy(random))],
      ["half days", 4, heavy, (day) => (day % 9 ? 4 : 2)],
      ["a session that grew", 6, heavy, (day) => (day < 400 ? 4 : 6)],
    ]),
  )("forecasts the true volatility with %s", (_, slots, draw, slotsOn) => {
    const { volatility, forecasts } = roll(simulate(draw, slotsOn), options);
    expect(new Set(forecasts[0].status)).toEqual(new Set(["ok"]));
    expectClose(volatility.sort()[10], 0.005 * Math.sqrt(slots), 0.25);
  });

  itSlow("forecasts less once the session has halved", () => {
    const { volatility, forecasts } = roll(
      simulate(heavy, (day) => (day < 400 ? 4 : 2)),
      options,
    );
    expect(new Set(forecasts[0].status)).toEqual(new Set(["ok"]));
    expect(volatility.sort()[10]).toBeLessThan(0.85 * roll(simulate(heavy), options).volatility.sort()[10]);
  });

  it("gives a number or a status when a crash meets stale parameters", () => {
    const series = simulate((random, day, slot) => (day === 506 && slot === 1 ? -120 : heavy(random)));
    const { status, valueAtRisk } = roll(series, { ...options, refit: 5 }).forecasts[0];
    expect([...valueAtRisk].map((value) => value > 0 && value < Infinity)).toEqual(
      status.map((s) => s !== "failed"),
    );
    expect(status.at(-1)).toBe("ok");
  });

  it("refits on schedule and keeps filtering in between", () => {
    const series = simulate((random, day) => heavy(random) * Math.exp(Math.sin(day / 30)));
    const { valueAtRisk } = roll(series, { ...options, refit: 10 }).forecasts[0];
    expect(new Set(valueAtRisk).size).toBe(20);
    const [first] = forecast(series, { model, window: 500, levels: [0.99], date: series.dates[500] });
    expectClose(valueAtRisk[0], first.valueAtRisk, 1e-9);
  });

  it("refuses a series that hardly ever moves", () =>
    expectError(
      () =>
        fit(
          simulate((random, day) => (day % 100 ? 0 : heavy(random))),
          { model },
        ),
      "FIT_FAILED",
      /flat/,
    ));
});

describe("a slot that is left out", () => {
  const series = simulate(
    (random, _, slot) => (slot === 1 ? 0 : heavy(random)),
    (day) => (day < 400 ? 4 : 3),
  );

  it.each(MODELS.slice(1))("has no parameters in $name", (model) => {
    const { params } = fit(series, { model });
    expect(Object.keys(params).filter((name) => /^slot.NuM/.test(name))).toEqual(["slot1NuM", "slot3NuM"]);
    expect(params.slot3NuM).not.toBe(0);
  });
});

it("nig-dcs keeps the variance of returns that are mostly zero", () => {
  const random = seeded(2);
  const returns = Float64Array.from({ length: 2000 }, () =>
    random.uniform() < 0.7 ? 0 : heavy(random) / 100,
  );
  const series = seriesFromReturns({ returns });
  const { volatility, passedOver } = fit(series, { model: "nig-dcs" });
  const read = returns.filter((_, day) => !passedOver.includes(series.dates[day]));
  expectClose(deviation(volatility, 0), deviation(read), 0.05);
});
