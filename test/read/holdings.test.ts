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
  [
    "symbol,quantity,market value\nAAPL,0,0\nES,-3,0.00",
    [
      { instrument: "AAPL", value: 0 },
      { instrument: "ES", quantity: -3 },
    ],
  ],
  // A broker's rows may end in a separator that its header lacks, and its cash may not.
  [
    'Account,Symbol,Quantity,Current Value,Type\nZ1,AAPL,1,$400,Cash,\nZ1,KO,2,$150,Cash\n\n"Downloaded 05/06/2024 4:10 PM"',
    pair("value", 400, 150),
  ],
  [
    'A fund\nHoldings as of,"May 06, 2024"\nShares Outstanding,"870.00"\nUnits,5\nTicker,Sector,Market Value\nAAPL,IT,4\nKO,Food,1',
    pair("value", 4, 1),
  ],
  [
    "Symbol,Shares,Total Value\nAAPL,1,4\nKO,2,1\n\nTrade Date,Transaction Type,Symbol,Shares\n2024-01-02,Buy,AAPL,1",
    pair("value", 4, 1),
  ],
  ["Level,Symbol,Value\nSummary,AAPL,4\nLot,AAPL,3\nLot,AAPL,1\nSummary,KO,1", pair("value", 4, 1)],
  ["Sector,Symbol,Value\nIT,AAPL,4\nIT Total,,4\nFood,KO,1\nFood Total,,1\n,,5", pair("value", 4, 1)],
  ["Row Labels,Sum of Value\nAAPL,4\nKO,1\nGrand Total,5", pair("value", 4, 1)],
  ["Symbol;Stück;Kurswert in EUR\nAAPL;1;1.400,00\nKO;2;150,00\nSumme;;1.550,00", pair("value", 1400, 150)],
  ["Symbol,Acquired,Shares\nAAPL,Various,4\nKO,2021-03-04,1", pair("quantity", 4, 1)],
  ["Ticker,Market Value ($000)\nAAPL,4\nKO,1", pair("value", 4000, 1000)],
  ["Ticker,Exposure (USD m)\nAAPL,4\nKO,1", pair("value", 4e6, 1e6)],
  ["代码,市值(万元)\nAAPL,4\nKO,1", pair("value", 40_000, 10_000)],
  ["Symbol,Position,Value\nAAPL,Long,4\nKO,Short,1", pair("value", 4, -1)],
  ["Symbol,Buy/Sell,Qty\nAAPL,Buy,4\nKO,Sell,1", pair("quantity", 4, -1)],
  ["Symbol,Rating,Term,Qty\nAAPL,Buy,Long,4\nKO,Sell,Short,1", pair("quantity", 4, 1)],
  ["Symbol,Quantity,Multiplier\nAAPL,4,50\nKO,1,", pair("quantity", 200, 1)],
  ["Symbol,Quantity,Cost,Amount\nAAPL,4,90,360\nKO,1,50,50", pair("quantity", 4, 1)],
  ["Symbol,Amount\nAAPL,4\nKO,1", pair("value", 4, 1)],
  ["Ticker,% of Portfolio\nAAPL,6\nKO,4", pair("weight", 0.06, 0.04)],
  ["instrument,value\nAAPL,4", [{ instrument: "AAPL", value: 4 }]],
])("reads the holdings %j", async (text, expected) => {
  expect((await readHoldings(text)).holdings).toEqual(expected);
});

it.each([
  ["instrument,value\nIBM,\nAAPL,4\nKO,1", "BAD_VALUE", /"IBM" has no value/],
  ["instrument,value\nAAPL,4\nKO,1\nIBM,", "BAD_VALUE", /"IBM" has no value/],
  ["instrument,value\nAAPL,4\nKO,1\nIBM", "BAD_VALUE", /"IBM" has no value/],
  ["instrument,value\nAAPL,4\nKO,1\nIBM,lots", "BAD_VALUE", /Line 4.*"lots".*value of "IBM" as a number/],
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
  ["instrument,value\nAAPL,$4\nSAP,€1", "BAD_VALUE", /one currency/],
  ["Symbol;Quantity\nAAPL;1.000\nKO;2.500", "AMBIGUOUS_INPUT", /--decimal/],
  ["Symbol,Amount,Price\nAAPL,100,170", "AMBIGUOUS_INPUT", /value=2 or quantity=2/],
  ["代码,持仓(手)\n000001,2", "AMBIGUOUS_INPUT", /counts lots/],
  ["Ticker,Value\nKO,50,000\nAAPL,100", "BAD_FILE", /Line 2.*3 cells/],
  ["Symbol,Value\nAAPL,4\nSymbol,Strike,Qty\nKO,60,1", "BAD_FILE", /Line 3.*another table/],
  ["AAPL,4\nKO,1", "BAD_FILE", /--holding-columns/],
  ["instrument,value\n", "BAD_FILE", /no rows/],
])("refuses the holdings %j", (text, code, message) => expectError(() => readHoldings(text), code, message));

it("reads columns that are chosen by number, in a file without a header", async () => {
  const { holdings } = await readHoldings("AAPL,4\nKO,1", { columns: { instrument: 1, quantity: 2 } });
  expect(holdings).toEqual(pair("quantity", 4, 1));
});

it("does not offer the option encoding for holdings, since it is for the prices", async () => {
  const { notes } = await readHoldings(Buffer.from("instrument,value\nNestlé,100\n", "latin1"));
  expect(notes).toContain("Decoded the text as Windows-1252.");
});
