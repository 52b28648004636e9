// The build generates these from the declarations in assembly/ that scripts/shared-constants.mjs lists.
export * from "../../build/constants.js";
