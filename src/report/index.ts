export { parseStudy } from "../study/saved/parse-study.js";
export { forecastsCsv } from "./forecasts-csv.js";
export { type ReportOptions, renderReport } from "./render-report.js";
