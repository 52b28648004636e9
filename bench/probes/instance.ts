import type { Exports } from "../../build/probe-exports.js";
import encoded from "../../build/probes.bytes";
import { instantiate, type Kernel } from "../../src/core/instance.js";
import { compile } from "../../src/core/module.js";
import { Workspace } from "../../src/core/workspace.js";

/** The functions of assembly/probes.ts, which include the shipped kernel's. */
export type Probes = Kernel & Exports;

let instance: Probes | undefined;
let depth = 0;

/** The build with the probes, started on first use. It shares no memory with the library's kernel. */
export function probes(): Probes {
  instance ??= instantiate(compile(encoded)) as Probes;
  return instance;
}

/** As `withWorkspace`, on the build with the probes. */
export function withProbes<T>(work: (space: Workspace<Probes>) => T): T {
  depth++;
  try {
    return work(new Workspace(probes()));
  } finally {
    if (--depth === 0) probes().rewind();
  }
}
