import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { describeNeeding } from "../support/shared.js";
import { launch, until } from "./market.js";

export const PASSWORD = "open-sesame";

/** A server on loopback that accepts connections and says nothing. */
export async function listen() {
  const server = createServer((socket) => socket.on("error", () => {})).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { server, port: server.address().port };
}

export async function freePort() {
  const { server, port } = await listen();
  await once(server.close(), "close");
  return port;
}

export const startRedis = async (port, cwd) => {
  const server = launch(
    "redis-server",
    ["--bind", "127.0.0.1", "--port", String(port), "--requirepass", PASSWORD, "--save", ""],
    { cwd },
  );
  await until(() => /Ready to accept/.test(server.output));
  return server;
};

export const describeWithRedis = (title, suite) =>
  describeNeeding("redis-server", !spawnSync("redis-server", ["--version"]).error, title, suite);
