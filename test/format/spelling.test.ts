import fc from "fast-check";
import { expect, it } from "vitest";
import { packTexts, spellTable } from "../../src/core/text.js";
import { joinNumbers } from "../../src/format/columns.js";

function misspelt(values) {
  const spelt = joinNumbers(Float64Array.from(values)).split(",");
  return values.filter((value, i) => spelt[i] !== (Number.isFinite(value) ? String(value) : ""));
}

/** The value, and the three doubles on each side of it. */
function around(value) {
  const [bits] = new BigInt64Array(Float64Array.of(value).buffer);
  return [...new Float64Array(BigInt64Array.from([-3, -2, -1, 0, 1, 2, 3], (i) => bits + BigInt(i)).buffer)];
}

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);

it("spells any double as String does", () => {
  expect(misspelt([0, -0, 5e-324, Number.MAX_VALUE, -1.2345678901234567e-6, NaN, -Infinity])).toEqual([]);
  expect(misspelt(fc.sample(fc.double(), 2000))).toEqual([]);
  expect(misspelt(range(1, 50_000).map((i) => Math.sin(i) * 10 ** ((i % 25) - 8)))).toEqual([]);
});

it("spells those beside powers of two and of ten, where gaps and digits change", () => {
  const powers = [...range(-25, 60).map((i) => 2 ** i), ...range(-8, 22).map((i) => Number(`1e${i}`))];
  expect(misspelt(powers.flatMap(around).flatMap((value) => [value, -value]))).toEqual([]);
});

it("spells short decimals of every length, and their neighbours", () => {
  const short = range(1, 5000).map((i) => (Math.sin(i) * 10 ** ((i % 23) - 7)).toPrecision(1 + (i % 17)));
  expect(misspelt(short.map(Number).flatMap(around))).toEqual([]);
});

it("spells those that lie halfway between two decimals", () => {
  const halves = range(1, 49).flatMap((power) => range(0, 200).map((i) => 2 ** power + i / 2 ** (i % 53)));
  expect(misspelt(halves)).toEqual([]);
});

it("sets texts of any length and script among the numbers of a table", () => {
  const texts = ["-", "", "沪深 300 📈", "x".repeat(100)];
  const columns = [
    [3, 2, 1],
    [1e-9, NaN, -1.2345678901234567e-6],
    [2, 3, 3],
    [0.25, 0, Infinity],
  ].map((column) => Float64Array.from(column));
  expect(spellTable(columns, 3, packTexts(texts), [0, 2]).split("\n")).toEqual([
    `${texts[3]},1e-9,${texts[2]},0.25`,
    `${texts[2]},-,${texts[3]},0`,
    `,${-1.2345678901234567e-6},${texts[3]},-`,
  ]);
});
