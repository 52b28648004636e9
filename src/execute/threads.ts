// This file starts threads in Node and in browsers. Node's modules are fetched at run time, so that bundlers
// see none.
import { checkInteger } from "../errors/checks.js";
import type { Reply, StartThread, Thread } from "./thread.js";
import { replyTo } from "./thread.js";

const MOST_WORKERS = 256;

/** This is the part of a Web Worker that tailrisk uses. */
export interface WebWorker {
  postMessage(message: unknown): void;
  addEventListener(type: string, listener: (event: unknown) => void): void;
  terminate(): unknown;
}

function nodeThreads(): typeof import("node:worker_threads") | undefined {
  return globalThis.process?.getBuiltinModule?.("node:worker_threads");
}

export function isBrowser(): boolean {
  return !nodeThreads() && typeof Worker === "function";
}

/** Returns the number of workers asked for, or else the number of cores. */
export function workerCount(workers: number | undefined): number {
  if (workers !== undefined) return checkInteger(workers, "workers", 1, MOST_WORKERS);
  const os = globalThis.process?.getBuiltinModule?.("node:os");
  return os?.availableParallelism() ?? globalThis.navigator?.hardwareConcurrency ?? 1;
}

/**
 * Returns a starter of threads that run a script's text, or in Node its file. It is undefined where the host
 * has no threads. In Node, `youngMegabytes` sizes each heap's space for new objects, which limits no task.
 */
export function threadsRunning(script: string | URL, youngMegabytes?: number): StartThread | undefined {
  const node = nodeThreads();
  if (!node) return isBrowser() ? webThreads(() => workerFromText(String(script))) : undefined;
  return (onReply, onDeath) => {
    // Flags such as --input-type or --inspect, meant for the main thread, would stop a worker from starting.
    const worker = new node.Worker(script, {
      eval: typeof script === "string",
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: youngMegabytes },
    });
    worker.on("message", onReply);
    worker.on("error", (error) => onDeath(String(error)));
    worker.on("messageerror", (error) => onDeath(String(error)));
    worker.on("exit", (code) => onDeath(`exit code ${code}`));
    return { post: (message) => worker.postMessage(message), stop: () => worker.terminate() };
  };
}

export function webThreads(create: () => WebWorker): StartThread {
  return (onReply, onDeath): Thread => {
    const worker = create();
    worker.addEventListener("message", (event) => onReply((event as MessageEvent<Reply>).data));
    worker.addEventListener("messageerror", () => onDeath("a reply could not be read"));
    worker.addEventListener("error", (event) =>
      onDeath((event as ErrorEvent).message ?? "its script did not load"),
    );
    return { post: (message) => worker.postMessage(message), stop: () => void worker.terminate() };
  };
}

function workerFromText(text: string): Worker {
  const url = URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
  try {
    return new Worker(url);
  } finally {
    URL.revokeObjectURL(url);
  }
}

/** A thread's script calls this to serve a pool. Its first message is the greeting, which gets no reply. */
export function serveThread<Greeting, Task>(
  greet: (greeting: Greeting) => void,
  run: (task: Task) => unknown,
): void {
  const port = (nodeThreads()?.parentPort ?? globalThis) as unknown as MessagePort;
  let last: Promise<void> | undefined;
  port.addEventListener("message", ({ data }) => {
    // The pool matches replies to tasks by their order, so each task waits for the one before it.
    const answer = async (): Promise<void> => port.postMessage(await replyTo(() => run(data)));
    last = last ? last.then(answer) : Promise.resolve(greet(data));
  });
}
