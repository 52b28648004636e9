// Stands in for @assemblyscript/loader in the worker's script. That script is embedded beside the library, so a page
// would download the loader twice, and a worker needs none of its helpers.

/**
 * @param {WebAssembly.Module} module
 * @returns {{ instance: WebAssembly.Instance }}
 */
export function instantiateSync(module) {
  /** @type {(message: number) => never} */
  const abort = (message) => {
    const { buffer } = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
    // A string is UTF-16, and follows its length in bytes.
    const size = message && new DataView(buffer).getUint32(message - 4, true);
    throw new Error(`abort: ${new TextDecoder("utf-16le").decode(new Uint8Array(buffer, message, size))}`);
  };
  const instance = new WebAssembly.Instance(module, { env: { abort } });
  return { instance };
}
