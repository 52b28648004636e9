import { expect, it } from "vitest";
import { readHoldings } from "../../src/read/read-holdings.js";
import { expectError } from "../support/expect.js";

const pair = (size, a, b, names = ["AAPL", "KO"]) =>
  [a, b].map((own, i) => ({ instrument: names[i], [size]: own }));

it.each([
  ["instrument,value\nAAPL,400000\nKO,-150000", pair("value", 400_000, -150_000)],
  ['Symbol,Market Value\nAAPL,"400,000"\nKO,"150,000"', pair("value", 400_000, 150_000)],
  [
    'Positions of 2024-05-06\n\nSymbol,Qty,Price,Market Value\nAAPL,10,$40.00,$400.00\nKO,-3,$50.00,"($150.00)"\nAccount Total,,,$250.00',
    pair("value", 400, -150),
  ],
  ["Ticker;Value\nAAPL;400.000,50\nKO;150.000", pair("value", 400_000.5, 150_000)],
  ["ticker,quantity,value\nAAPL,10,400\nKO,-3,150", pair("value", 400, -150)],
  ["ticker,side,shares\nAAPL,Long,10\nKO,Short,3", pair("quantity", 10, -3)],
  [
    "证券代码,证券名称,股票余额\n000001,平安银行,200\n600519,贵州茅台,100",
    pair("quantity", 200, 100, ["000001", "600519"]),
  ],
  [",weight\nAAPL,0.6\nKO,0.4", pair("weight", 0.6, 0.4)],
  ["ticker,weight\nAAPL,60%\nKO,40%", pair("weight", 0.6, 0.4)],
  ["ticker,weight\nAAPL,60\nKO,40", pair("weight", 0.6, 0.4)],
  ["ticker,weight (%)\nAAPL,6\nKO,4", pair("weight", 0.06, 0.04)],
  ["date,ticker,value\n2024-05-06,AAPL,4\n2024-05-06,KO,1", pair("value", 4, 1)],
  [
    "instrument,value,quantity,proxy\nAAPL,4,,\nKO,,3,PEP",
    [
      { instrument: "AAPL", value: 4 },
      { instrument: "KO", quantity: 3, proxy: "PEP" },
    ],
  ],
  ["instrument,value\nAAPL,4", [{ instrument: "AAPL", value: 4 }]],
])("reads the holdings %j", async (text, expected) => {
  expect((await readHoldings(text)).holdings).toEqual(expected);
});

it.each([
  ["instrument,value\nIBM,\nAAPL,4\nKO,1", "BAD_VALUE", /"IBM" has no value/],
  ["instrument,value\nAAPL,4\nKO,1\nIBM,", "BAD_VALUE", /"IBM" has no value/],
  ["instrument,value\nAAPL,4\nKO,1\nIBM", "BAD_VALUE", /"IBM" has no value/],
  ["instrument,value\nAAPL,4\nKO,1\nIBM,lots", "BAD_VALUE", /"IBM" has no value/],
  [
    "instrument,value\nAAPL,4\nKO,1\nGeneral Electric Company,",
    "BAD_VALUE",
    /"General Electric Company" has no value/,
  ],
  ["instrument,value\nAAPL,4\nIBM,n/a\nKO,1", "BAD_VALUE", /"IBM" has no value/],
  ["instrument,value\nAAPL,4\n,1\nKO,1", "BAD_VALUE", /Line 3.*name/],
  ["instrument,value\nAAPL,40%\nKO,60%", "BAD_VALUE", /Line 2/],
  ["instrument,value\nAAPL,400.000\nKO,150.000", "AMBIGUOUS_INPUT", /--decimal/],
  ["instrument,value,currency\nAAPL,4,USD\nSAP,1,EUR", "BAD_VALUE", /one currency/],
  ["date,ticker,value\n2024-05-06,AAPL,4\n2024-05-07,AAPL,5", "BAD_VALUE", /several dates/],
  ["AAPL,4\nKO,1", "BAD_FILE", /--holding-columns/],
  ["instrument,value\n", "BAD_FILE", /no rows/],
])("refuses the holdings %j", (text, code, message) => expectError(() => readHoldings(text), code, message));
