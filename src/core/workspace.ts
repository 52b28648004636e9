import { borrowKernel, type Kernel, kernel, recycleKernel } from "./instance.js";

/** A place in the kernel's memory, good until its workspace closes. */
export type Address = number;

export class Workspace<Instance extends Kernel = Kernel> {
  constructor(readonly kernel: Instance) {}

  /** Room for `count` doubles, all zero. */
  allocate(count: number): Address {
    return this.kernel.allocateDoubles(count);
  }

  put(values: ArrayLike<number>): Address {
    const address = this.allocate(values.length);
    this.view(address, values.length).set(values);
    return address;
  }

  /** Columns of `length` values, one after another. A short one ends in zeros. */
  putColumns(columns: readonly Float64Array[], length: number): Address {
    const address = this.allocate(columns.length * length);
    const memory = this.view(address, columns.length * length);
    for (const [index, column] of columns.entries()) memory.set(column.subarray(0, length), index * length);
    return address;
  }

  /** No copy: the next allocation may grow the memory and detach it. */
  view(address: Address, count: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, address >>> 0, count);
  }

  take(address: Address, count: number): Float64Array {
    return this.view(address, count).slice();
  }
}

let depth = 0;

/** Runs synchronous `work` against the kernel, then frees whatever it allocated, also on an error. */
export function withWorkspace<T>(work: (space: Workspace) => T): T {
  const space = new Workspace(kernel());
  depth++;
  try {
    return work(space);
  } finally {
    if (--depth === 0) recycleKernel(space.kernel);
  }
}

/** As `withWorkspace`, for work that pauses: it has an instance to itself meanwhile. */
export async function withOwnWorkspace<T>(work: (space: Workspace) => Promise<T>): Promise<T> {
  const space = new Workspace(borrowKernel());
  try {
    return await work(space);
  } finally {
    recycleKernel(space.kernel);
  }
}
