// Proxies on loopback that stand between tailrisk and a test's own Redis.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { createServer as createTlsServer } from "node:tls";

const PACKET_BYTES = 1500;

/** One direction of a link. All connections share it, first come first served, and its buffer has no end. */
function wire(bytesPerSecond) {
  const packets = [];
  let [credit, last] = [0, performance.now()];
  const timer = setInterval(() => {
    const now = performance.now();
    credit = packets.length > 0 ? credit + (bytesPerSecond * (now - last)) / 1000 : 0;
    last = now;
    while (credit > 0 && packets.length > 0) credit -= packets.shift()();
  }, 20);
  const carry = (from, to) => {
    from.on("data", (bytes) => {
      for (let at = 0; at < bytes.length; at += PACKET_BYTES) {
        const packet = bytes.subarray(at, at + PACKET_BYTES);
        packets.push(() => {
          to.write(packet);
          return packet.length;
        });
      }
    });
  };
  return { carry, stop: () => clearInterval(timer) };
}

async function proxy({ onTestFinished }, makeServer, redisPort, couple) {
  const sockets = [];
  const server = makeServer((near) => {
    const far = connect(redisPort, "127.0.0.1");
    for (const [one, other] of [
      [near, far],
      [far, near],
    ]) {
      sockets.push(one);
      one
        .setNoDelay()
        .on("error", () => {})
        .on("close", () => other.destroy());
    }
    couple(near, far);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return {
    port: server.address().port,
    /** The open connections lose whatever they are sent from now on. New ones work. */
    dropPackets() {
      for (const socket of sockets) socket.removeAllListeners("data").resume();
    },
  };
}

export function slowLink(context, redisPort, bytesPerSecond) {
  const [up, down] = [wire(bytesPerSecond), wire(bytesPerSecond)];
  for (const { stop } of [up, down]) context.onTestFinished(stop);
  return proxy(context, createServer, redisPort, (near, far) => {
    up.carry(near, far);
    down.carry(far, near);
  });
}

/** A TLS front that serves only clients which ask for `localhost` by name. */
export async function frontByName(context, redisPort, folder) {
  const [key, certificate] = [join(folder, "key.pem"), join(folder, "certificate.pem")];
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost";
  execFileSync("openssl", [...request.split(" "), "-keyout", key, "-out", certificate], { stdio: "pipe" });
  const makeServer = (serve) =>
    createTlsServer({ key: readFileSync(key), cert: readFileSync(certificate) }, (socket) =>
      socket.servername === "localhost" ? serve(socket) : socket.destroy(),
    );
  const { port } = await proxy(context, makeServer, redisPort, (near, far) => near.pipe(far).pipe(near));
  return { port, certificate };
}
