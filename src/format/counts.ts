import { grouped } from "./numbers.js";

/** "1 bar", "1,458 bars". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** "line 4", "lines 4, 9, 12, …". */
export function onLines(lines: readonly number[]): string {
  return `line${lines.length === 1 ? "" : "s"} ${lines.slice(0, 3).join(", ")}${lines.length > 3 ? ", …" : ""}`;
}
