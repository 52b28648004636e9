/** Lets a module that the host compiled be told from a stale one. The build defines it from package.json. */
export function kernelVersion(): i32 {
  return KERNEL_VERSION;
}
