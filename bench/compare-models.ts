// npm run compare-models -- FOLDER: the method is in docs/pooled.md.
import { TailriskError } from "../src/index.js";
import { comparisonText } from "./comparison/command.js";

try {
  console.log(await comparisonText(process.argv.slice(2)));
} catch (error) {
  if (!(error instanceof TailriskError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
