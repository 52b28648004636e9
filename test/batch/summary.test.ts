import { expect, it } from "vitest";
import { SUMMARY_HEADER, summaryOf } from "../../src/batch/summary.js";
import { study } from "../../src/index.js";
import { expectClose } from "../support/expect.js";
import { garchSeries } from "../support/simulate.js";

it("a batch's summary gives the money that each row's VaR and ES would cost the position", async () => {
  const options = { models: ["ewma+normal"], window: 250, levels: [0.99], sides: ["long", "short"] };
  const result = await study(garchSeries(300, 1), { ...options, position: 1e6 });
  const [header, ...rows] = (SUMMARY_HEADER + summaryOf("A", result))
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  expect(rows).toHaveLength(2);
  for (const row of rows) {
    const cell = (name) => row[header.indexOf(name)];
    const cost = (loss) => 1e6 * (cell("side") === "long" ? 1 - Math.exp(-loss) : Math.exp(loss) - 1);
    for (const risk of ["var", "es"])
      expectClose(Number(cell(`${risk}_amount`)), cost(Number(cell(risk))), 1e-9, risk);
  }
});
