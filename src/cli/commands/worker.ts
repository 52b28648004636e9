import type { Command } from "commander";
import { localExecutor } from "../../batch/local.js";
import { connect, OWN_BUILD, type QueueAddress } from "../../batch/queue/connection.js";
import { runWorker } from "../../batch/queue/worker.js";
import { counted } from "../../format/counts.js";
import { printNotes } from "../output.js";
import { toNumber } from "../values.js";

export const DEFAULT_QUEUE = "tailrisk";

export function addWorker(program: Command): void {
  program
    .command("worker")
    .description("take the jobs of `batch --redis`, on any machine")
    .requiredOption("--redis <url>", "such as redis://host:6379")
    .option("--queue <name>", "to keep batches and their workers apart", DEFAULT_QUEUE)
    .option("--workers <count>", "threads to use (default: all cores)", toNumber)
    .action(run);
}

async function run(flags: QueueAddress & { workers?: number }): Promise<void> {
  const executor = localExecutor(flags.workers);
  const connection = await connect(flags);
  const log = (line: string): void => printNotes([line]);
  const untilStopped = async (): Promise<void> => {
    const signal = nextSignal();
    log(
      `Waiting for jobs from ${connection.place} (${connection.where}), with ${counted(executor.slots, "thread")}. This is build ${OWN_BUILD}.`,
    );
    await signal;
    log("Finishing the jobs in hand. A second signal stops at once, and other workers take them over.");
  };
  await runWorker({ connection, executor, log, untilStopped });
}

function nextSignal(): Promise<void> {
  return new Promise((resolve) => {
    const onSignal = (): void => {
      process.off("SIGINT", onSignal).off("SIGTERM", onSignal);
      resolve();
    };
    process.on("SIGINT", onSignal).on("SIGTERM", onSignal);
  });
}
