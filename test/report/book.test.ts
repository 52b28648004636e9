import { describe, expect, it } from "vitest";
import { forecast } from "../../src/index.js";
import { parseStudy, renderReport } from "../../src/report/index.js";
import { edited } from "./edits.js";
import { HOSTILE, studyOf, studyOfBook } from "./studies.js";

const whole = (value) => Math.round(value).toLocaleString("en-US");
const sectionIn = (page, id) => new RegExp(`<section id="${id}">.*?</section>`, "s").exec(page)[0];
const textOf = (markup) => markup.replace(/<[^>]*>/g, " ").replaceAll("&#39;", "'");
const figuresIn = (page) => [...sectionIn(page, "answer").matchAll(/<b>(.*?)<\/b>/g)].map(([, text]) => text);

/** Each bar's place and length, in percent of the chart's width. */
const barsIn = (page) =>
  [...page.matchAll(/<bdi>(.*?)<\/bdi>.*?<rect class="(\w+)" x="(.*?)%".*?width="(.*?)%"/g)].map(
    ([, name, kind, x, width]) => ({ name, kind, x: Number(x), width: Number(width) }),
  );

const many = (count) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`S${i}`, 1e5 + 1e3 * (count - i)]));

describe("the report of a book", () => {
  it("opens with the answer, and then gives the holdings, the worst days and the backtest", async () => {
    const result = await studyOf("book");
    const page = renderReport(result);
    const ids = [...page.matchAll(/<section id="(\w+)"/g)].map(([, id]) => id);
    expect(ids.slice(0, 5)).toEqual(["answer", "holdings", "worst", "backtest", "forecasts"]);
    const { holdings, forecasts, worstDays, stressedShortfall } = result.portfolio;
    const saved = holdings.reduce((sum, { alone }) => sum + alone, 0) - forecasts[0].expectedShortfall;
    expect(textOf(sectionIn(page, "answer"))).toContain("on today's holdings, not on those held then");
    expect(sectionIn(page, "holdings")).toContain(`Diversification saves ${whole(saved)}`);
    expect(sectionIn(page, "worst")).toContain(whole(worstDays[4].loss));
    expect(sectionIn(page, "worst")).toContain(`The stressed ES is ${whole(stressedShortfall.value)}`);
  });

  it.each([
    { model: "constant+fhs" },
    { model: { name: "pooled" }, date: "2021-06-01" },
    { model: { name: "ewma+normal", label: "mine" }, levels: [0.99, 0.95], horizon: 5, paths: 1000 },
  ])("quotes the book's own forecast and its model's verdict: %j", async (options) => {
    const result = await studyOfBook({ A: 5e5, B: -1e5 }, options);
    const own = forecast(result.series, options);
    const page = renderReport(result);
    expect(figuresIn(page)).toEqual(
      own.flatMap((risk) => [risk.valueAtRisk, risk.expectedShortfall]).map(whole),
    );
    expect(page).toContain(`<h2>Risk for ${own[0].date}</h2>`);
    expect(sectionIn(page, "answer").match(/ · [^:]*:/g)).toEqual(own.map(({ model }) => ` · ${model}:`));
  });

  it("draws the parts to one scale, with a hedge to the left of zero", async () => {
    const result = await studyOf("book");
    const parts = result.portfolio.holdings.map(({ contribution }) => contribution);
    const bars = barsIn(renderReport(result));
    expect(bars.map(({ kind }) => kind)).toEqual(["risk", "risk", "hedge"]);
    for (const [i, { x, width }] of bars.entries()) {
      expect(width).toBeCloseTo((100 * Math.abs(parts[i])) / (parts[0] - parts[2]), 1);
      expect(x).toBe(i < 2 ? bars[2].width : 0);
    }
  });

  it("sums a large book's smaller parts and warnings, and still has every one", async () => {
    const change = (returns, name) => returns.subarray(0, 330 - (Number(name.slice(1)) % 7));
    const result = await studyOfBook(many(40), {}, { change });
    const page = renderReport(result);
    const bars = barsIn(page);
    expect([bars.length, bars[15].name]).toEqual([16, "25 others"]);
    const parts = result.portfolio.holdings.map(({ contribution }) => contribution).sort((a, b) => b - a);
    const answer = sectionIn(page, "answer");
    expect(answer).toContain(`>${whole(parts.slice(15).reduce((a, b) => a + b))}<`);
    expect(answer).toContain('class="cut"');
    expect(answer).toContain("<strong>Each of S1, S8, S15, S22, S29, S36</strong>");
    expect(answer).toMatch(/<strong>S5, S12, .*S34<\/strong><br>2 more warnings/);
    expect(/<details>.*/.exec(answer)[0].match(/Its last price/g)).toHaveLength(6);
    expect(/<details>.*/.exec(sectionIn(page, "holdings"))[0].match(/scope="row"/g)).toHaveLength(40);
  });

  it("gives a warning under its holding's name, and keeps names as text", async () => {
    const page = renderReport(await studyOf("book"));
    expect(page).toMatch(/<strong>&lt;\/script&gt;[^<]*<\/strong><br>Its last price is of/);
    expect(page).toContain("<bdi>中国平安保险(集团)股份有限公司</bdi>");
    expect(page).not.toContain(HOSTILE.slice(0, 20));
  });

  it("speaks of profits, with no price and no axis in percent", async () => {
    const [main] = /<main>.*<\/main>/s.exec(renderReport(await studyOf("book")));
    expect(main.match(/.{20}(\breturns?\b(?! to)|Closing price|Price and|yUnit&quot;:&quot;%)/gi)).toBeNull();
    expect(main).toContain("Cumulative profit");
  });

  it("has no bars, and quotes no other model, where the book's forecast failed", async () => {
    const text = edited(
      ({ portfolio }) => {
        for (const risk of portfolio.forecasts)
          Object.assign(risk, { status: "failed", valueAtRisk: null, expectedShortfall: null });
        for (const holding of portfolio.holdings) holding.contribution = null;
      },
      JSON.stringify(await studyOf("book")),
    );
    const page = renderReport(parseStudy(text));
    expect([figuresIn(page), barsIn(page)]).toEqual([["-", "-", "-", "-"], []]);
    expect(page).toContain("The model ewma+normal gave no forecast.");
    expect(sectionIn(page, "holdings")).not.toMatch(/NaN|Diversification/);
  });

  it("is refused where the history is too short to test the book's model", async () => {
    await expect(studyOfBook({ A: 1e5 }, { model: undefined }, { days: 60 })).rejects.toMatchObject({
      code: "TOO_LITTLE_DATA",
      message: expect.stringMatching(/60 days is too short to backtest pooled/),
    });
  });

  it.each([
    [(book) => book.holdings.pop(), /values of portfolio.holdings do not add up/],
    [(book) => Object.assign(book.holdings[1], { contribution: null }), /contributions .* do not add up/],
    [
      (book) => Object.assign(book.holdings[1], { value: "1" }),
      /portfolio.holdings\[1\].value is not a number/,
    ],
    [(book) => book.forecasts.pop(), /portfolio.forecasts are not/],
    [(book) => Object.assign(book.forecasts[0], { model: "garch+t" }), /portfolio.forecasts are not/],
    [(book) => Object.assign(book, { horizon: 10 }), /portfolio.forecasts are not/],
    [(book) => Object.assign(book, { worstDays: undefined }), /portfolio.worstDays is missing/],
  ])("names what is wrong with damaged portfolio %#", async (change, message) => {
    const text = edited((saved) => change(saved.portfolio), JSON.stringify(await studyOf("book")));
    expect(() => parseStudy(text)).toThrow(
      expect.objectContaining({ code: "BAD_FILE", message: expect.stringMatching(message) }),
    );
  });
});
