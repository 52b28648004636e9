import fc from "fast-check";
import { expect, it } from "vitest";
import { joinNumbers, oncePerColumn, shortened } from "../../src/format/columns.js";

const ODD = [NaN, Infinity, -Infinity, 0, -0, 1e21, 1e-7, 5e-324, -1.5e300];

it("joins numbers as String spells them, with nothing for one that is not finite", () => {
  const check = (values) => {
    expect(joinNumbers(Float64Array.from(values))).toBe(
      values.map((value) => (Number.isFinite(value) ? String(value) : "")).join(),
    );
  };
  check(ODD);
  fc.assert(fc.property(fc.array(fc.double()), check));
});

it("shortens as toPrecision does, at ties and powers of ten too", () => {
  const digits = [1, 9.99995, 9.999949, 9.9999999999, 1.45525, 1.40215, 1.00005, Math.PI];
  const values = Array.from({ length: 30 }, (_, power) =>
    digits.map((x) => Number(`${x}e${4 - power}`)),
  ).flat();
  for (let i = 1; i < 3000; i++) values.push(Math.sin(i) * 10 ** (4 - (i % 12)), -i / 16 - 1000);
  expect([...shortened(values)]).toEqual(values.map((value) => Number(value.toPrecision(5))));
});

it("keeps the whole part of a large number, and leaves gaps and zeros", () => {
  expect([...shortened([1234567.8, -123456.4, NaN, Infinity, 0])]).toEqual([
    1234568,
    -123456,
    NaN,
    Infinity,
    0,
  ]);
});

it("converts equal columns once, and tells apart those that only share a sum", () => {
  let calls = 0;
  const convert = oncePerColumn(() => ++calls);
  const columns = [[1, NaN, 2], Float64Array.of(1, NaN, 2), [2, NaN, 1], [2, NaN, 1, 0], [2, 0, 1, 0]];
  expect(columns.map(convert)).toEqual([1, 1, 2, 3, 4]);
});
