import { expect, it } from "vitest";
import { heldAmong } from "../../src/portfolio/held.js";
import { expectError } from "../support/expect.js";

const held = (wanted, instruments) =>
  heldAmong(
    wanted.map((instrument) => ({ instrument, value: 1 })),
    instruments,
  );

it.each([
  ["600519", "600519.SH"],
  ["1", "sz000001"],
  ["600519.SH", "600519"],
  ["600519.0", "600519"],
  ["700", "0700.HK"],
  ["BRK B", "BRK-B"],
])("takes the holding %s for %s", (wanted, name) => {
  expect([...held([wanted], [name, "KO"]).names]).toEqual([name]);
});

it("never takes one market's code for another's", async () => {
  await expectError(() => held(["000001.SZ"], ["000001.SH"]), "BAD_VALUE", /no prices/);
  await expectError(() => held(["000001"], ["000001.SH", "000001.SZ"]), "AMBIGUOUS_INPUT", /may be/);
});

it.each(["Cash", "CASH", "Cash & Cash Investments", "USD Cash", "SPAXX**", "Pending Activity", "现金"])(
  "leaves out %s with a note",
  (cash) => {
    const { holdings, notes } = held(["KO", cash], ["KO"]);
    expect([holdings.length, notes]).toEqual([1, [`Left out "${cash}" as cash, which has no market risk.`]]);
  },
);

it("keeps a share whose name only looks like cash", async () => {
  expect([...held(["CASH"], ["CASH"]).names]).toEqual(["CASH"]);
  await expectError(() => held(["KO", "Cash America"], ["KO"]), "BAD_VALUE", /no prices/);
});
