import { isIP } from "node:net";
import type { Redis, RedisOptions } from "ioredis";
import { TailriskError } from "../../errors/tailrisk-error.js";
import { BUILD, VERSION } from "../../version.js";
import { causeOf, forbiddenError, isForbidden, watchProgress } from "./trouble.js";

const CONNECT_SECONDS = 4;
const PASSWORD_VARIABLE = "TAILRISK_REDIS_PASSWORD";

/** Each build has a BullMQ queue of its own, with this name, so a worker never sees another build's jobs. */
export const OWN_BUILD = `${VERSION}+${BUILD}`;

export interface QueueAddress {
  redis: string;
  queue: string;
}

export interface Connection {
  bullmq: typeof import("bullmq");
  client: Redis;
  /** Every key of this --queue starts with it. */
  prefix: string;
  /** Host and port. The password is never shown. */
  place: string;
  /** The rest of what a batch and its workers must agree on: "queue tailrisk, database 0". */
  where: string;
}

/** Fails at once if Redis is out of reach. A connection that is lost later is tried again each second. */
export async function connect({ redis, queue }: QueueAddress): Promise<Connection> {
  const options = parseUrl(redis);
  if (!/^[\w.-]+$/.test(queue))
    throw new TailriskError(
      "BAD_OPTION",
      "A queue's name takes letters, digits, dots and dashes only. Change --queue.",
    );
  const [bullmq, ioredis] = await Promise.all([import("bullmq"), import("ioredis")]).catch((cause) => {
    throw new TailriskError(
      "QUEUE_FAILED",
      "--redis needs two packages that are not installed with tailrisk. Add them beside it: npm install bullmq ioredis",
      { cause },
    );
  });
  // The module is the class in every version. Early ones of 5 lack the export named Redis.
  const Client = ioredis.default as unknown as typeof Redis;
  const place = `${options.host}:${options.port}`;
  let connected = false;
  const client = new Client({
    ...options,
    lazyConnect: true,
    enableReadyCheck: false,
    maxRetriesPerRequest: null,
    retryStrategy: () => (connected ? 1000 : null),
  });
  try {
    await greet(client);
  } catch (error) {
    client.disconnect();
    throw isForbidden(error) ? forbiddenError(place, error) : unreachableError(place, causeOf(error));
  }
  connected = true;
  // From now on, commands wait while a restarted Redis loads its data.
  client.options.enableReadyCheck = true;
  return { bullmq, client, prefix: `bull:${queue}`, place, where: `queue ${queue}, database ${options.db}` };
}

/** BullMQ needs INFO, so a user without that permission is found out here. */
function greet(client: Redis): Promise<unknown> {
  let endWatch = (): void => {};
  let bytes = 0;
  const hasMoved = (): boolean => {
    const before = bytes;
    bytes = client.stream?.bytesRead ?? 0;
    return bytes > before;
  };
  return new Promise((resolve, reject) => {
    endWatch = watchProgress(CONNECT_SECONDS, hasMoved, () =>
      reject(new Error(`no answer in ${CONNECT_SECONDS} s`)),
    );
    client
      .on("error", reject)
      .connect()
      .then(() => client.info("server"))
      .then(resolve, reject);
  }).finally(() => endWatch());
}

function unreachableError(place: string, cause: string): TailriskError {
  const remedy = /CERT|SIGNATURE/.test(cause)
    ? "Its certificate must be valid for that name. For a private authority, set NODE_EXTRA_CA_CERTS to its file."
    : "Check that it runs, and the address and password.";
  return new TailriskError("QUEUE_FAILED", `Cannot use Redis at ${place} (${cause}). ${remedy}`);
}

function parseUrl(text: string): RedisOptions {
  try {
    const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(text);
    if (/^rediss?:$/.test(protocol) && hostname && /^\/?\d*$/.test(pathname) && !search && !hash) {
      const host = hostname.replace(/^\[|\]$/g, "");
      return {
        host,
        port: Number(port || 6379),
        db: Number(pathname.slice(1)),
        username: decodeURIComponent(username) || undefined,
        password: decodeURIComponent(password) || process.env[PASSWORD_VARIABLE],
        // A front may route by the server's name, which TLS does not allow to be an address.
        tls: protocol === "rediss:" ? { servername: isIP(host) ? undefined : host } : undefined,
      };
    }
  } catch {
    // The parser's own message would show the password.
  }
  throw new TailriskError(
    "BAD_OPTION",
    "--redis is not a Redis URL. Give redis://[user:password@]host[:port][/db], or rediss:// for TLS, with the password percent-encoded.",
  );
}
