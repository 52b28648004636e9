// The batches and workers of all builds that share a --queue. Redis's own list of clients would not do: it
// spans databases, counts the dead until their sockets close, and needs a permission that is often withheld.
import { randomUUID } from "node:crypto";
import { type Connection, OWN_BUILD } from "./connection.js";

/** Milliseconds. */
const INTERVAL = 2000;
const LAPSE = 12_000;

export type Role = "batch" | "worker";

/**
 * Signs the roster, by Redis's clock, and returns it. A full Redis lets a script go on once it has written, so
 * the removal comes first. Builds from before the roster share one BullMQ queue, whose keys betray them.
 */
const SIGN = `
local now = redis.call('TIME')[1] * 1000
redis.call('ZREMRANGEBYSCORE', KEYS[1], 0, now)
redis.call('ZADD', KEYS[1], now + ${LAPSE}, ARGV[1])
redis.call('PEXPIRE', KEYS[1], ${LAPSE})
local kinds, seen = {}, {}
for _, member in ipairs(redis.call('ZRANGE', KEYS[1], 0, -1)) do
  local kind = member:match('^%S+ %S+')
  if kind and not seen[kind] then seen[kind] = true; table.insert(kinds, kind) end
end
if redis.call('EXISTS', KEYS[2]) == 1 then table.insert(kinds, 'batch') end
if redis.call('EXISTS', KEYS[3]) == 1 then table.insert(kinds, 'worker') end
return kinds`;

interface RosterEvents {
  /** Called once for each other build that the other role is seen with: "build 0.1.0+1a2b…". */
  onOtherBuild(build: string): void;
  /** Whether the other role is there with this build. */
  onSigned?(hasPartner: boolean): unknown;
  onError(error: unknown): void;
}

export class Roster {
  private readonly member: string;
  private readonly reported = new Set<string>([OWN_BUILD]);
  private timer?: NodeJS.Timeout;
  private hasEnded = false;

  constructor(
    private readonly connection: Connection,
    private readonly role: Role,
    private readonly events: RosterEvents,
  ) {
    this.member = `${role} ${OWN_BUILD} ${randomUUID()}`;
  }

  /** Signs now, which shows whether the user may run scripts and write the keys, and then every few seconds. */
  async join(): Promise<void> {
    await this.sign();
    this.signLater();
  }

  /** The entry lapses by itself. */
  stop(): void {
    this.hasEnded = true;
    clearTimeout(this.timer);
  }

  async leave(): Promise<void> {
    this.stop();
    await this.connection.client.zrem(`${this.connection.prefix}:roster`, this.member);
  }

  private signLater(): void {
    if (this.hasEnded) return;
    this.timer = setTimeout(async () => {
      await this.sign().then(this.events.onSigned).catch(this.events.onError);
      this.signLater();
    }, INTERVAL);
  }

  private async sign(): Promise<boolean> {
    const { client, prefix } = this.connection;
    const keys = ["roster", "wait", "stalled-check"].map((name) => `${prefix}:${name}`);
    const kinds = (await client.eval(SIGN, keys.length, ...keys, this.member)) as string[];
    const builds = kinds
      .map((kind) => kind.split(" "))
      .flatMap(([role, build = ""]) => (role === this.role ? [] : [build]));
    for (const build of builds) {
      if (!this.reported.has(build)) this.events.onOtherBuild(build ? `build ${build}` : "an earlier build");
      this.reported.add(build);
    }
    return builds.includes(OWN_BUILD);
  }
}
