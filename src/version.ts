// The build takes it from package.json.
export { VERSION } from "../build/constants.js";
// A hash of the sources and the kernel. Two commits may share a version, and give different numbers.
export { BUILD } from "../build/id.js";
