// The same checks, on the cases that need market data.
import "./reference-forecasts.test.js";
import "./reference-nig.test.js";
