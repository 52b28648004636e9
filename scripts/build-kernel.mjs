// node scripts/build-kernel.mjs [release | probes | checked]
import { buildKernel } from "./kernel.mjs";

await buildKernel(process.argv[2] ?? "release");
