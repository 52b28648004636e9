// The same damage, at a hundred times as many places.
import "./damage.test.js";
