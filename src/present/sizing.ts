// Position sizes as tables of text, which the command and the report both show.

import { fixed, grouped, levelLabel, MISSING, percent } from "../format/numbers.js";
import type { Frequency } from "../format/periods.js";
import type { TextTable } from "../format/table.js";
import type { SizingComparison } from "../sizing/compare.js";
import type { SizingRule } from "../sizing/position-size.js";
import type { Position } from "../sizing/positions.js";
import { onWindow } from "./forecast.js";
import { warningLines, withCaveats } from "./warnings.js";

function ruleText({ allowedLoss, riskCoefficient, averageLoss }: SizingRule): string {
  return `Contracts = (allowed loss ${grouped(allowedLoss, 2)} × risk coefficient ${levelLabel(riskCoefficient)}) / (average loss ${grouped(averageLoss, 2)} × ES).`;
}

export function positionsTable(
  title: string,
  positions: Position[],
  rule: SizingRule,
  frequency: Frequency,
): TextTable {
  const beyondRule = positions.some(({ expectedShortfall }) => expectedShortfall >= 1);
  // An ES that the caller gave has no side or level.
  const skipped = positions.some(({ side }) => side !== undefined) ? 0 : 2;
  return {
    title: title + onWindow(positions[0] ?? {}, frequency),
    header: ["side", "level", "ES", "contracts", "rounded down", "ES from"].slice(skipped),
    textColumns: skipped > 0 ? [3] : [0, 5],
    rows: positions.map(({ side, level, expectedShortfall, contracts, model = "as given", ...caveats }) =>
      [
        side ?? MISSING,
        level === undefined ? MISSING : levelLabel(level),
        percent(expectedShortfall, "fraction"),
        grouped(contracts, 2),
        // A whole number may come out a rounding error short.
        grouped(Math.floor(contracts + 1e-9)),
        withCaveats(model, caveats),
      ].slice(skipped),
    ),
    caption: `${ruleText(rule)}${beyondRule ? " An ES of 100% or more in log return gives no size." : ""}`,
    warnings: warningLines(positions, frequency),
  };
}

export function sizingTable(comparison: SizingComparison): TextTable {
  const { settings, overall, unsized } = comparison;
  const rows = (["overall", "long", "short"] as const).flatMap((group) => {
    const outcome = comparison[group];
    if (!outcome) return [];
    return (["fixed", "scaled"] as const).map((position) => {
      const { meanContracts, totalProfit, winRate, profitToLoss, sharpe, maxDrawdown } = outcome[position];
      return [
        `${group} ${position}`,
        grouped(outcome.dates.length),
        grouped(meanContracts, 2),
        grouped(totalProfit, 2),
        `${fixed(100 * winRate, 1)}%`,
        fixed(profitToLoss, 2),
        fixed(sharpe, 3),
        grouped(maxDrawdown, 2),
      ];
    });
  });
  const left =
    unsized.length > 0 ? ` Trades left out for want of a forecast: ${grouped(unsized.length)}.` : "";
  return {
    title: `Fixed against scaled by the ${levelLabel(settings.level)} ES of ${settings.model}, ${overall.dates[0]} to ${overall.dates.at(-1)}`,
    header: [
      "position",
      "trades",
      "contracts",
      "total profit",
      "win rate",
      "profit/loss",
      "Sharpe",
      "drawdown",
    ],
    rows,
    caption: `Contracts are means, and Sharpe ratios are per trade. A larger position alone raises profit and drawdown, so judge by the two ratios.${left}`,
  };
}
