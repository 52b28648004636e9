import { describe } from "vitest";
import { PAGES, testExamples, textOf } from "./examples.js";

const withExamples = PAGES.filter((page) => page !== "README.md" && /^```(ts|sh)$/m.test(textOf(page)));

describe.each(withExamples)("%s", testExamples);
