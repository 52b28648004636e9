#!/bin/sh
# Forecasts every price file of a folder, and keeps the result as a CSV file named after today.
# Usage: sh daily-run.sh PRICES_FOLDER RESULTS_FOLDER
set -eu

usage="give the folder of prices and the folder for results"
prices=${1:?$usage}
results=${2:?$usage}
today="$results/$(date +%Y-%m-%d).csv"
mkdir -p "$results"

# With --strict, the status is 1 if any instrument has an error or a warning. The rows are written all the same.
status=0
npx --no -- tailrisk forecast "$prices" --all --levels 99% --strict --csv >"$today.part" || status=$?

# A run that gave no rows, as when the folder is missing, must not replace an earlier run of the same day.
if [ -s "$today.part" ]; then
  mv "$today.part" "$today"
  echo "Wrote $today"
else
  rm "$today.part"
fi
exit "$status"
