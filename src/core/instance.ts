import { instantiateSync } from "@assemblyscript/loader";
import type { Exports } from "../../build/exports.js";
import { TailriskError } from "../errors/tailrisk-error.js";
import { VERSION } from "../version.js";
import { KERNEL_VERSION } from "./constants.js";
import { kernelModule, setKernelModule } from "./module.js";

/** The functions of assembly/index.ts, with pointers and flags as numbers. */
export type Kernel = Exports & { memory: WebAssembly.Memory };

/** Bytes. WebAssembly memory never shrinks. */
const MOST_MEMORY_KEPT = 128 * 2 ** 20;

let instance: Kernel | undefined;

/** The kernel, started on first use. */
export function kernel(): Kernel {
  instance ??= instantiate(kernelModule());
  return instance;
}

/** Takes the instance away. Whoever needs one meanwhile gets a new one. */
export function borrowKernel(): Kernel {
  const borrowed = kernel();
  instance = undefined;
  return borrowed;
}

/** Frees an instance's allocations, and keeps it for the next call unless it has grown too large. */
export function recycleKernel(used: Kernel): void {
  used.rewind();
  instance = used.memory.buffer.byteLength > MOST_MEMORY_KEPT ? undefined : used;
}

/** Uses a module that the host has compiled, once it has proved to be this version's. */
export function adoptKernelModule(module: object): void {
  const names =
    module instanceof WebAssembly.Module ? WebAssembly.Module.exports(module).map(({ name }) => name) : [];
  const candidate = names.includes("kernelVersion") ? instantiate(module) : undefined;
  if (candidate?.kernelVersion() !== KERNEL_VERSION) {
    throw new TailriskError(
      "BAD_OPTION",
      `module is not the kernel of tailrisk ${VERSION}. Compile this version's tailrisk/tailrisk.wasm to a WebAssembly.Module.`,
    );
  }
  setKernelModule(module);
  instance = candidate;
}

export function instantiate(module: WebAssembly.Module): Kernel {
  try {
    return instantiateSync(module, {}).instance.exports as unknown as Kernel;
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    throw new TailriskError(
      "UNSUPPORTED_ENGINE",
      "WebAssembly cannot reserve its memory. It asks for about 10 GB of address space on each thread, which a limit such as ulimit -v refuses. " +
        "Raise the limit, or start Node with --disable-wasm-trap-handler (NODE_OPTIONS=--disable-wasm-trap-handler).",
      { cause },
    );
  }
}
