/** For tests of other warnings, on a series so short that a fitted model is warned of that too. */
export const besidesShortWindow = (risk) => ({
  ...risk,
  warnings: risk.warnings.filter(({ code }) => code !== "SHORT_WINDOW"),
});
