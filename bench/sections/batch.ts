import { spawn, spawnSync } from "node:child_process";
import { once as event } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { inTemporaryFolder, once } from "../measure.js";
import { inTurns } from "../scale/child.js";
import { type BatchRun, timeBatch, writeMarket } from "../scale/market.js";
import { duration, figure, megabytes, met, NONE, type Section, times } from "../section.js";

const DAYS = 2500;
const LIGHT = ["--models", "garch+evt"];

function marketOf(count: number, ...flags: string[]): BatchRun {
  return inTemporaryFolder((folder) => {
    writeMarket(folder, count, DAYS);
    return timeBatch(folder, ...flags);
  });
}

const light = once((count: number) => marketOf(count, ...LIGHT));

function pace(count: number, { seconds, peak }: BatchRun): string[] {
  return [`${figure((60 * count) / seconds)} a minute; peak ${megabytes(peak)}`, NONE, NONE];
}

function growth(key: "seconds" | "peak", most: number): string[] {
  const ratio = light(1000)[key] / light(100)[key];
  return [times(ratio), `≤ ${most}×`, met(ratio <= most)];
}

/** Starts a program, and waits until it prints `ready`. Returns what stops it. */
async function started(ready: string, command: string, ...args: string[]): Promise<() => void> {
  const child = spawn(command, args);
  await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => String(text).includes(ready) && resolve(text));
    child.on("exit", () => reject(new Error(`${command} ended before it was ready.`)));
  });
  return () => child.kill("SIGKILL");
}

/** One thread does the work either way, so the difference is the queue's. */
async function queueOverhead(inFlight: number): Promise<string[]> {
  if (spawnSync("redis-server", ["--version"]).error) return ["redis-server is not installed", NONE, NONE];
  const probe = createServer().listen(0, "127.0.0.1");
  await event(probe, "listening");
  const { port } = probe.address() as AddressInfo;
  await event(probe.close(), "close");
  const redis = ["--redis", `redis://127.0.0.1:${port}`];
  const stops = [
    await started(
      "Ready to accept",
      "redis-server",
      "--bind",
      "127.0.0.1",
      "--port",
      String(port),
      "--save",
      "",
    ),
  ];
  try {
    stops.push(
      await started("Waiting", process.execPath, "dist/cli.cjs", "worker", "--workers", "1", ...redis),
    );
    const [local, queued] = inTemporaryFolder((folder) => {
      writeMarket(folder, 100, DAYS);
      return inTurns(
        2,
        [
          ["--workers", "1"],
          [...redis, "--in-flight", String(inFlight)],
        ],
        (flags) => timeBatch(folder, ...LIGHT, ...flags),
      );
    });
    if (local.summary !== queued.summary)
      throw new Error("The queue gave another summary than the local run.");
    return [
      `${duration(local.seconds / 100)} → ${duration(queued.seconds / 100)} a job: ${duration((queued.seconds - local.seconds) / 100)} more`,
      NONE,
      NONE,
    ];
  } finally {
    for (const stop of stops) stop();
  }
}

export const batch: Section = {
  title: "Batch",
  header: ["Simulated instruments of 2,500 days", "Measured", "Target", "Met"],
  rows: [
    { name: "100, `garch+evt`", measure: () => pace(100, light(100)) },
    { name: "1,000, `garch+evt`", measure: () => pace(1000, light(1000)) },
    { name: "Ten times the instruments: time", measure: () => growth("seconds", 12) },
    { name: "Ten times the instruments: peak memory", measure: () => growth("peak", 1.25) },
    { name: "One local thread → one worker through Redis on loopback", measure: () => queueOverhead(16) },
    { name: "The same with one job in flight, so that nothing overlaps", measure: () => queueOverhead(1) },
  ],
};
