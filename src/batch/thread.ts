// The script of the threads that take whole instruments, for a batch or for the daily job.
import { setKernelModule } from "../core/module.js";
import { serveThread } from "../execute/threads.js";
import { type DailyJob, runDailyJob } from "./daily/job.js";
import type { Job } from "./job.js";
import { runJob } from "./run-job.js";

serveThread(setKernelModule, (job: Job | DailyJob) => ("design" in job ? runJob(job) : runDailyJob(job)));
