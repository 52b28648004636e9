import encoded from "../../build/release.bytes";
import { TailriskError } from "../errors/tailrisk-error.js";

let compiled: WebAssembly.Module | undefined;

/** The kernel's module, compiled from the embedded bytes on first use. */
export function kernelModule(): WebAssembly.Module {
  compiled ??= compile(encoded);
  return compiled;
}

export function setKernelModule(module: WebAssembly.Module): void {
  compiled = module;
}

/** bytes.d.ts describes the text. */
function decode(text: string): Uint8Array<ArrayBuffer> {
  const values = new Uint8Array(text.length);
  let count = 0;
  for (let i = 0; i < text.length; i++) {
    const digit = text.charCodeAt(i) - 35;
    const value = digit < 90 ? digit : digit + 2 * (text.charCodeAt(++i) - 35);
    values[count] = count < 256 ? value : values[value];
    count++;
  }
  return values.subarray(256, count);
}

/** Compiles a build of the kernel from the text of its `.bytes` file. */
export function compile(text: string): WebAssembly.Module {
  const bytes = decode(text);
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    const isCapable = typeof WebAssembly === "object" && WebAssembly.validate(bytes);
    throw new TailriskError(
      "UNSUPPORTED_ENGINE",
      isCapable
        ? "This host does not let tailrisk compile WebAssembly. Add 'wasm-unsafe-eval' to the content security " +
            "policy's script-src, or pass a compiled tailrisk.wasm to configure({ module })."
        : "This engine lacks WebAssembly with SIMD. Use Node 20, Chrome 115, Firefox 115, Safari 16.4 or later.",
      { cause },
    );
  }
}
