/** Processes that a test file has started in the background. setup.ts ends them with the file. */
export const children = new Set();
