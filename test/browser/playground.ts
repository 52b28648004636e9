import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterAll, beforeAll } from "vitest";
import { ROOT } from "../support/cli.js";

/** Serves the playground on loopback until the suite ends. */
export function servePlayground() {
  const served = { address: "", stop: () => {} };
  beforeAll(async () => {
    const server = spawn(process.execPath, ["scripts/playground.mjs"], {
      cwd: ROOT,
      stdio: ["ignore", "pipe", "inherit"],
    });
    served.stop = () => server.kill();
    [served.address] = /http\S+/.exec(String(await once(server.stdout, "data")));
  });
  afterAll(() => served.stop());
  return served;
}
