// The same file, with its slow tests and every case of its sweeps.
import "./ensemble-options.test.js";
