import { describeInChromium } from "../support/browser.js";
import { reportOpener, testDrawing } from "./page.js";
import { KINDS } from "./studies.js";

describeInChromium("every other kind of report in Chromium", (open) =>
  testDrawing(
    reportOpener(open),
    KINDS.filter((kind) => kind !== "full"),
  ),
);
