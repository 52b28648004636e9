import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { readForecasts } from "../../src/read/read-forecasts.js";
import { readTable } from "../../src/read/table/read-table.js";
import { forecastsCsv, renderReport } from "../../src/report/index.js";
import { tailCharts } from "../../src/report/tail-charts.js";
import { ROOT } from "../support/cli.js";
import { chartIn, HOSTILE, KINDS, studyOf } from "./studies.js";

const sectionsOf = (page) => [...page.matchAll(/<section id="(\w+)"/g)].map(([, id]) => id);
const textOf = (page) => page.replace(/<(script|style).*?<\/\1>/gs, "").replace(/<[^>]*>/g, " ");
const finite = (values) => values.filter(Number.isFinite);

describe("renderReport", () => {
  it("opens with tomorrow's VaR and ES, and has every section", async () => {
    const study = await studyOf("full");
    const page = renderReport({ ...study, series: { ...study.series, notes: ["A note on the data."] } });
    expect(sectionsOf(page).join(" ")).toBe(
      "answer forecasts sizing ranking data coefficients tails nig settings",
    );
    const opening = page.slice(page.indexOf("<main>"), page.indexOf("</section>"));
    const [, model] = /Long, 99%.*? · (\S+):/i.exec(opening);
    const risk = study.tomorrow.find((f) => f.model === model && f.side === "long" && f.level === 0.99);
    expect(opening).toContain(`1% chance of losing more than ${(100 * risk.valueAtRisk).toFixed(2)}%`);
    expect(opening).toContain(`loses ${(100 * risk.expectedShortfall).toFixed(2)}% on average`);
    expect(opening).toContain("A note on the data.");
    expect(page).toContain("Copyright (c) 2022 Leon Sorokin");
  });

  it.each(KINDS)("shows no NaN, undefined or null: %s", async (kind) => {
    expect(textOf(renderReport(await studyOf(kind)))).not.toMatch(
      /NaN|undefined(?! here)|null|Infinity|\[object/,
    );
  });

  it("marks the hits that the backtest counted, on the side where they fell", async () => {
    const study = await studyOf("full");
    const page = renderReport(study);
    for (const { model, side, level, hits, shortfallHits } of study.backtests) {
      const chart = chartIn(page, `${model}: ${side}, ${100 * level}%`);
      const marked = finite([...chart.hit, ...chart["hit beyond ES"]]);
      expect([marked.length, finite(chart["hit beyond ES"]).length]).toEqual([hits, shortfallHits]);
      expect([...marked, ...chart.VaR].every((y) => y < 0 === (side === "long"))).toBe(true);
    }
    expect(study.backtests.some(({ shortfallHits }) => shortfallHits > 0)).toBe(true);
  });

  it("numbers undated returns, keeps their percent unit, and counts failed days", async () => {
    const study = await studyOf("undated, with failed days");
    const page = renderReport(study);
    const chart = chartIn(page, "garch+evt: long, 99%");
    const [{ status }] = study.rolls[0].forecasts.slice(-1);
    expect([chart.x[0], chart.x.at(-1)]).toEqual([251, 900]);
    expect(chart.return[0]).toBeCloseTo(study.series.returns[250], 3);
    expect(chart.VaR.map(Number.isNaN)).toEqual(status.map((one) => one === "failed"));
    expect(page).toMatch(/Days without a forecast, left out of the tests: garch\+evt \d+/);
    for (const kind of ["undated, with failed days", "failed tomorrow"])
      expect(textOf(renderReport(await studyOf(kind)))).not.toMatch(/\d{4}-\d\d-\d\d/);
  });

  it("says so when there is no forecast, and when the study is in sample", async () => {
    expect(renderReport(await studyOf("failed tomorrow"))).toContain("No model gave this forecast");
    expect(renderReport(await studyOf("in sample"))).toContain('<p class="warning">IN SAMPLE');
  });

  it("draws tomorrow's NIG density even where the coefficients are from the first window", async () => {
    const study = await studyOf("NIG preset");
    const { x, NIG, VaR } = chartIn(renderReport(study), "Density of the return");
    const { valueAtRisk } = study.tomorrow.find(({ level }) => level === 0.99);
    expect(x[VaR.findIndex(Number.isFinite)]).toBeCloseTo(-100 * valueAtRisk, 2);
    const area = x.slice(1).reduce((sum, right, i) => sum + ((right - x[i]) * (NIG[i] + NIG[i + 1])) / 2, 0);
    expect(area).toBeCloseTo(1, 2);
  });

  it("ends both equity curves at their total profits", async () => {
    const study = await studyOf("full");
    const chart = chartIn(renderReport(study), "Equity curves of all trades");
    const { fixed, scaled } = study.sizing.overall;
    expect(chart["fixed position"].at(-1) / fixed.totalProfit).toBeCloseTo(1, 4);
    expect(chart["scaled by ES"].at(-1) / scaled.totalProfit).toBeCloseTo(1, 4);
  });

  it("refuses what is not a study, and an unknown option", async () => {
    const study = await studyOf("one day");
    expect(() => renderReport(JSON.parse(JSON.stringify(study)))).toThrow(/parseStudy/);
    expect(() => renderReport(Promise.resolve(study))).toThrow(/await/);
    expect(() => renderReport(study, { titel: "x" })).toThrow(/title/);
  });
});

describe("the tail charts", () => {
  it("put exact GPD quantiles on the fitted lines", () => {
    // Shape 1/2 and scale 1: the excess that has survival s is 2(1/√s − 1).
    const survivals = Array.from({ length: 100 }, (_, i) => (i + 0.5) / 100);
    const losses = [...survivals.map((s) => 1 + 2 * (1 / Math.sqrt(s) - 1)), ...Array(900).fill(0)];
    const fit = {
      standardizedReturns: Float64Array.from(losses, (loss) => -loss),
      tail: { threshold: 1, shape: 0.5, scale: 1, excesses: 100 },
    };
    const charts = Object.fromEntries(tailCharts(fit, "long").map(({ title, lines }) => [title, lines]));
    const near = (values) => Array.from(values, (value) => expect.closeTo(value, 9));
    for (const [fitted, observed] of [charts["GPD QQ plot"], charts["Fitted against empirical tail"]])
      expect([...observed.y]).toEqual(near(fitted.y));
    expect(charts["Fitted against empirical tail"][1].y[0]).toBeCloseTo(9.95, 9);
    expect([...charts["GPD residuals"][1].y]).toEqual(near(survivals.map((s) => -Math.log(s))));
  });
});

describe("forecastsCsv", () => {
  it("has a row for each forecast and for tomorrow, and its hits add up to the backtests'", async () => {
    const study = await studyOf("full");
    const [header, ...rows] = forecastsCsv(study)
      .trim()
      .split("\n")
      .map((row) => row.split(","));
    expect(header.join()).toBe("date,model,horizon,side,level,return,var,es,hit,status,pit");
    for (const { model, side, level, hits } of study.backtests) {
      const own = rows.filter((row) => row.slice(1, 5).join() === [model, 1, side, level].join());
      expect([own.length, own.filter((row) => row[8] === "1").length]).toEqual([101, hits]);
      expect([own[100][0], own[100][5]]).toEqual([study.tomorrow[0].date, ""]);
    }
  });

  it.each(["full", "undated, with failed days"])(
    "gives the backtest's reader the exact numbers: %s",
    async (kind) => {
      const study = await studyOf(kind);
      const rows = forecastsCsv(study)
        .split("\n")
        .filter((row, i) => i === 0 || row.includes(",garch+evt,1,long,0.975,"));
      const { returns, models } = readForecasts(await readTable(rows.join("\n")));
      const [{ passedOver = [], valueAtRisk }] = study.rolls[0].forecasts;
      const outcomes = (values) => values.filter((_, day) => !passedOver.includes(day));
      expect(returns).toEqual(outcomes(study.rolls[0].returns));
      expect([...models.values()][0].valueAtRisk).toEqual(outcomes(valueAtRisk));
    },
  );

  it("gives a saved study the same text on a host that runs no WebAssembly", async () => {
    const study = await studyOf("undated, with failed days");
    const script = `delete globalThis.WebAssembly;
      const { forecastsCsv, parseStudy } = require("tailrisk/report");
      process.stdout.write(forecastsCsv(parseStudy(fs.readFileSync(0, "utf8"))));`;
    const options = { cwd: ROOT, input: JSON.stringify(study), encoding: "utf8" };
    expect(execFileSync(process.execPath, ["-e", script], options)).toBe(forecastsCsv(study));
  });

  it("keeps labels as text", async () => {
    const text = forecastsCsv(await studyOf("hostile labels"));
    expect(text).toContain(",'=1+1,");
    expect(text).toContain(`,"${HOSTILE.replaceAll('"', '""')}",`);
  });
});
