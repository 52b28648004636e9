// The same file, with its slow tests and every case of its sweeps.
import "./forecasts-in-rows.test.js";
