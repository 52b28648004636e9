import { afterEach, describe, expect, it, vi } from "vitest";
import { render, renderTable } from "../../src/cli/print/terminal.js";
import { hanging, screenOf, widthOf, wrap } from "../../src/cli/print/text.js";

const at = (width, hasColour = false) => ({ width, hasColour });
afterEach(() => vi.unstubAllEnvs());

describe("text", () => {
  it.each([
    ["R² × …", 6],
    ["贵州茅台", 8],
    ["万科Ａ", 6],
    ["𠮷野家", 6],
    ["ﾄﾖﾀ", 3],
    ["Nestle\u0301", 6],
    ["🚀", 2],
  ])("%s takes %d columns", (text, columns) => expect(widthOf(text)).toBe(columns));

  it("wraps Chinese by its columns", () => {
    expect(wrap("see 一二三四五六七", 8)).toBe("see\n一二三四\n五六七");
  });

  it("keeps a flag with its value, and sets a remark's later lines in", () => {
    expect(hanging("Warning: leave it out (--exclude 2022-06-20).", 36)).toBe(
      "Warning: leave it out\n  (--exclude 2022-06-20).",
    );
  });
});

describe("the screen", () => {
  it.each([
    [{ isTTY: true, columns: 80 }, {}, at(80, true)],
    [{ isTTY: true, columns: 200 }, {}, at(100, true)],
    [{ isTTY: true, columns: 0 }, {}, at(100, true)],
    [{ isTTY: true, columns: 80 }, { NO_COLOR: "1" }, at(80)],
    [{ isTTY: true, columns: 80 }, { TERM: "dumb" }, at(80)],
    [{}, {}, at(100)],
    [{}, { COLUMNS: "72" }, at(72)],
    [{}, { COLUMNS: "1" }, at(40)],
    [{}, { COLUMNS: "wide" }, at(100)],
  ])("of %j with %j is %j", (stream, env, screen) => {
    for (const [name, value] of Object.entries({ NO_COLOR: "", TERM: "xterm", ...env }))
      vi.stubEnv(name, value);
    expect(screenOf(stream)).toEqual(screen);
  });
});

describe("a table", () => {
  it("aligns Chinese names, under labels that span columns", () => {
    const rows = [
      ["贵州茅台", "1", "22"],
      ["IBM", "333", "4"],
    ];
    expect(
      renderTable({ groups: ["", "all the hits", "all the hits"], header: ["name", "a", "b"], rows }),
    ).toBe(`          all the hits
name             a   b
贵州茅台         1  22
IBM            333   4`);
  });

  it("gives long verdicts a part of their own, not a narrow column", () => {
    const [number, verdict] = ["1".repeat(50), "too many hits, clustered hits, hits could be foreseen"];
    const table = { header: ["model", "n", "verdict"], textColumns: [0, 2], rows: [["a", number, verdict]] };
    expect(renderTable(table, at(70)).split("\n\n")[1]).toBe(`model  verdict\na      ${verdict}`);
  });

  it("repeats in each part the columns that tell its rows apart, and leaves out empty rows", () => {
    const long = "9".repeat(20);
    const rows = [
      ["A", "95%", long, long],
      ["A", "99%", long, long],
    ];
    expect(
      renderTable({ header: ["name", "level", "x", "y"], rows }, at(40)).match(/^A +99% +9+$/gm),
    ).toHaveLength(2);
    const sparse = [
      ["alpha", long, ""],
      ["beta", "", long],
    ];
    expect(
      renderTable({ header: ["name", "x", "y"], rows: sparse }, at(40)).match(/^(alpha|beta)/gm),
    ).toEqual(["alpha", "beta"]);
  });

  it("has the same text in colour, with findings red and warnings yellow", () => {
    const rows = [
      ["a", "?1%", "held up"],
      ["b", "10%", "too many hits (p 0.002)"],
    ];
    const sections = [
      { lead: ["Answer."] },
      { header: ["model", "VaR", "verdict"], textColumns: [0, 2], rows },
    ];
    const painted = render(sections, at(100, true)).replaceAll("\u001b", "^");
    expect(painted.replace(/\^\[\d+m/g, "")).toBe(render(sections));
    for (const piece of ["^[1mAnswer.", "^[33m?1%", "^[32mheld up", "^[31mtoo many"])
      expect(painted).toContain(piece);
  });
});
