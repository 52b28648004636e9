import { afterEach, expect, it, vi } from "vitest";
import { jobFrom, packJob } from "../../src/batch/queue/messages.js";
import { SendWindow } from "../../src/batch/queue/send-window.js";

afterEach(() => vi.useRealTimers());

it("a parcel gives its job back byte for byte, and nothing once a piece is lost", async () => {
  const content = Uint8Array.from({ length: 5000 }, (_, i) => (i * i + 10) % 251);
  const job = { name: "two\nlines", read: { unit: "percent" }, design: {}, reports: true, content };
  const parcel = await packJob(job);
  expect(await jobFrom(parcel)).toEqual(job);
  expect(await jobFrom(parcel.fill(0, 200, 220))).toBeUndefined();
});

/** Sends pieces over a simulated link, in simulated milliseconds. */
async function transfer(count, msOfPiece, roundTrip) {
  vi.useFakeTimers({ toFake: ["setTimeout", "performance"] });
  const window = new SendWindow();
  const start = performance.now();
  let [freeAt, longestWait] = [0, 0];
  const send = () => {
    const now = performance.now();
    freeAt = Math.max(freeAt, now) + msOfPiece;
    longestWait = Math.max(longestWait, freeAt - now);
    return new Promise((resolve) => setTimeout(resolve, freeAt + roundTrip - now));
  };
  await Promise.all([...Array.from({ length: count }, () => window.carry(send)), vi.runAllTimersAsync()]);
  return { longestWait, total: performance.now() - start };
}

it.each([50, 300, 2000])(
  "a link that takes %i ms a piece stays busy, with little waiting on it",
  async (ms) => {
    const { longestWait, total } = await transfer(200, ms, 20);
    // A lock has 8 s to spare when it is renewed.
    expect(longestWait).toBeLessThan(4000);
    expect(total).toBeLessThan(1.1 * 200 * ms);
  },
);

it("a fast link to a far place carries many pieces in each round trip", async () => {
  expect((await transfer(320, 1, 300)).total).toBeLessThan(20 * 300);
});
