// The same file, with its slow tests and every case of its sweeps.
import "./command.test.js";
