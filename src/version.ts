// The build takes it from package.json.
export { VERSION } from "../build/constants.js";
