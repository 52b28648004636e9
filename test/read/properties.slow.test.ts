// The same properties, on five times as many cases.
import "./properties.test.js";
