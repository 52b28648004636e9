/**
 * The most memory that this process has held. On Linux, maxRSS starts from the parent's size, and VmHWM does not.
 * It imports nothing, so that its text can run in another process.
 */
export function peakBytes(): number {
  const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS);
}
